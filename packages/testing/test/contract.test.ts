/** One suite for both faces of the local service. The service's timers are on TestClock in either. */
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { ActivityClient } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { advance, arn, arnOf } from "#support/harness"
import { until } from "#support/wire"

const connect = Effect.gen(function* () {
  const [local, client] = [yield* LocalStepFunctions, yield* ActivityClient]
  const poll = (activityArn = arn, workerName = "worker") => client.getActivityTask({ activityArn, workerName })
  const callsFor = (taskToken) => ({
    succeed: (output) => client.sendTaskSuccess({ activityArn: arn, taskToken, output }),
    fail: (error, cause) => client.sendTaskFailure({ activityArn: arn, taskToken, error, cause }),
    heartbeat: client.sendTaskHeartbeat({ activityArn: arn, taskToken })
  })
  const statsReach = (condition) => Effect.promise(() => until(() => condition(Effect.runSync(local.stats))))
  return {
    local,
    poll,
    callsFor,
    statsReach,
    openPoll: Effect.tap(
      Effect.forkChild(poll()),
      statsReach(({ openPolls }) => openPolls === 1)
    ),
    running: Effect.fnUntraced(function* (options) {
      const task = yield* local.submit(arn, {}, options)
      return { ...task, ...callsFor((yield* poll()).taskToken) }
    })
  }
})

const codeOf = (call) => Effect.map(Effect.flip(call), ({ code }) => code)

describe.each([
  ["in memory", LocalStepFunctions.layer],
  ["over HTTP", LocalStepFunctions.layerHttp]
])("%s", (_, layer) => {
  const test = (name, body, options) =>
    it.effect(name, () => Effect.provide(Effect.flatMap(connect, Effect.fnUntraced(body)), layer(options)))

  test("gives an activity's tasks to its own polls, in order", function* ({ local, poll }) {
    yield* local.submit(arnOf("other"), "elsewhere")
    yield* local.submit(arn, { id: 2n ** 63n })
    yield* local.submit(arn, "not json", { raw: true })
    expect([(yield* poll()).input, (yield* poll()).input]).toEqual(['{"id":9223372036854775808}', "not json"])
    expect(yield* local.stats).toMatchObject({ queuedTasks: 1, runningTasks: 2, calls: { GetActivityTask: 2 } })
  })

  test("holds a poll until a task arrives", function* ({ local, openPoll }) {
    const poll = yield* openPoll
    yield* advance("59 seconds")
    yield* local.submit(arn, 1)
    expect(yield* Fiber.join(poll)).toMatchObject({ input: "1" })
  })

  test("ends an idle poll after a minute", function* ({ openPoll }) {
    const poll = yield* openPoll
    yield* advance("60 seconds")
    expect(yield* Fiber.join(poll)).toBeUndefined()
  })

  test("takes one answer", function* ({ running }) {
    const [first, second] = [yield* running(), yield* running()]
    yield* first.succeed('{"a": 1}')
    yield* second.fail("Name", "cause")
    expect(yield* Effect.forEach([first.succeed("2"), first.fail(), second.heartbeat], codeOf)).toEqual(
      Array(3).fill("TaskTimedOut")
    )
    expect(yield* first.outcome).toEqual({ _tag: "success", output: { a: 1 }, rawOutput: '{"a": 1}' })
    expect(yield* second.outcome).toEqual({ _tag: "failure", error: "Name", cause: "cause" })
  })

  test("refuses what is over a limit, in bytes, and leaves the task waiting", function* ({
    callsFor,
    local,
    poll,
    running
  }) {
    const task = yield* running()
    const tooLong = [
      task.succeed(`"${"é".repeat(131_071)}a"`),
      task.fail("é".repeat(129)),
      task.fail("Name", "é".repeat(16_385)),
      callsFor("t".repeat(2049)).heartbeat,
      poll(arn, "w".repeat(81)),
      local.submit(arn, "a".repeat(1_048_575))
    ]
    expect(yield* Effect.forEach(tooLong, codeOf)).toEqual(Array(6).fill("ValidationException"))
    expect(yield* codeOf(task.succeed("{"))).toBe("InvalidOutput")
    expect(yield* codeOf(callsFor("forged").heartbeat)).toBe("InvalidToken")
    yield* task.succeed(`"${"é".repeat(131_071)}"`)
    expect(yield* task.outcome).toMatchObject({ _tag: "success" })
  })

  test(
    "knows only the activities that exist",
    function* ({ local, poll }) {
      expect(yield* Effect.forEach([poll(), local.submit(arn, 1), poll("nonsense")], codeOf)).toEqual([
        "ActivityDoesNotExist",
        "ActivityDoesNotExist",
        "InvalidArn"
      ])
      yield* local.createActivity(arn)
      yield* local.submit(arn, 1)
      expect(yield* poll()).toMatchObject({ input: "1" })
    },
    { activities: [] }
  )

  test("allows 1,000 open polls", function* ({ local, poll, statsReach }) {
    for (let count = 0; count < 1000; count++) {
      yield* Effect.forkChild(local.client.getActivityTask({ activityArn: arn, workerName: "other" }))
    }
    yield* statsReach(({ openPolls }) => openPolls === 1000)
    expect(yield* codeOf(poll())).toBe("ActivityWorkerLimitExceeded")
  })

  test("starts a task's timers at its poll", function* ({ callsFor, local, poll }) {
    const task = yield* local.submit(arn, 1, { heartbeatTimeout: "10 seconds" })
    yield* advance("1 hour")
    const { heartbeat } = callsFor((yield* poll()).taskToken)
    yield* Effect.replicateEffect(Effect.andThen(advance("9 seconds"), heartbeat), 3)
    yield* advance("10 seconds")
    expect(yield* task.outcome).toEqual({ _tag: "timedOut", timer: "heartbeat" })
    expect(yield* codeOf(heartbeat)).toBe("TaskTimedOut")
  })

  test("does not let heartbeats extend the task's timeout", function* ({ running }) {
    const task = yield* running({ timeout: "10 seconds" })
    yield* Effect.all([advance("9 seconds"), task.heartbeat, advance("1 second")])
    expect(yield* task.outcome).toEqual({ _tag: "timedOut", timer: "task" })
  })

  test("stops a task, queued or running", function* ({ local, running }) {
    const queued = yield* local.submit(arn, "never polled")
    yield* queued.stop
    const task = yield* running()
    yield* task.stop
    expect([yield* queued.outcome, yield* task.outcome]).toEqual([{ _tag: "stopped" }, { _tag: "stopped" }])
    expect(yield* codeOf(task.succeed("1"))).toBe("TaskTimedOut")
    expect(yield* local.stats).toMatchObject({ queuedTasks: 0, runningTasks: 0 })
  })

  for (const [faults, code, runningTasks] of [
    [{ throttle: 1 }, "ThrottlingException", 1],
    [{ serverError: 1 }, "InternalFailure", 1],
    [{ refuseWith: "AccessDeniedException" }, "AccessDeniedException", 1],
    [{ resetBefore: 1 }, "ECONNRESET", 1],
    [{ resetAfter: 1 }, "ECONNRESET", 0]
  ]) {
    test(`injects ${JSON.stringify(faults)}`, function* ({ local, running }) {
      yield* local.setFaults({ ...faults, calls: ["SendTaskSuccess"] })
      expect(yield* codeOf((yield* running()).succeed("1"))).toBe(code)
      expect(yield* local.stats).toMatchObject({ runningTasks })
    })
  }

  test("delays a call by its latency, and a stalled one for ever", function* ({ local, running, statsReach }) {
    const task = yield* running()
    yield* local.setFaults({ stall: 1 })
    const stalled = yield* Effect.forkChild(task.fail("Stalled"))
    yield* statsReach(({ calls }) => calls.SendTaskFailure === 1)
    yield* local.setFaults({ latency: "10 seconds" })
    const slow = yield* Effect.forkChild(task.succeed("1"))
    yield* statsReach(({ calls }) => calls.SendTaskSuccess === 1)
    yield* advance("4 seconds")
    expect(yield* local.stats).toMatchObject({ runningTasks: 1 })
    yield* advance("6 seconds")
    yield* Fiber.join(slow)
    expect(yield* task.outcome).toMatchObject({ output: 1 })
    expect(stalled.pollUnsafe()).toBeUndefined()
  })

  test("withdraws an aborted poll by default", function* ({ local, openPoll, statsReach }) {
    yield* Fiber.interrupt(yield* openPoll)
    yield* statsReach(({ openPolls }) => openPolls === 0)
    yield* local.submit(arn, 1)
    expect(yield* local.stats).toMatchObject({ queuedTasks: 1 })
  })

  test("can give a task to an aborted poll, or lose it in a reply", function* ({ local, openPoll, poll, statsReach }) {
    yield* local.setFaults({ abortedPollsTakeTasks: true })
    yield* Fiber.interrupt(yield* openPoll)
    yield* local.submit(arn, 1)
    yield* statsReach(({ runningTasks }) => runningTasks === 1)
    yield* local.setFaults({ resetAfter: 1 })
    yield* local.submit(arn, 2)
    yield* Effect.flip(poll())
    expect(yield* local.stats).toMatchObject({ queuedTasks: 0, runningTasks: 2, lostToResets: 1 })
  })
})
