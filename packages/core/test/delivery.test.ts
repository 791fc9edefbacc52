import { expect, it } from "@effect/vitest"
import { Effect, Schedule } from "effect"
import { ActivityClientError } from "effect-sfn"
import { advance, setup } from "#support/harness"

const onAnswers = (faults) => ({ local: { faults: { ...faults, calls: ["SendTaskSuccess", "SendTaskFailure"] } } })

it.effect.each([{ serverError: 1 }, { throttle: 1 }, { stall: 1 }, { refuseWith: "ExpiredTokenException" }])(
  "a result outlasts four minutes of %j, kept alive by heartbeats",
  (faults) =>
    Effect.gen(function* () {
      const { local, submit } = yield* setup({}, onAnswers(faults))
      const task = yield* submit("result", { heartbeatTimeout: "30 seconds" })
      yield* advance("4 minutes")
      yield* local.setFaults({})
      yield* advance("30 seconds")
      expect(yield* task.outcome).toMatchObject({ output: "result" })
    })
)

it.effect("an answer that cannot be delivered is published, logged, and told to the handler", () =>
  Effect.gen(function* () {
    const told = []
    const handler = (_, toolkit) =>
      Effect.tapError(toolkit.success("result"), (error) => Effect.sync(() => told.push(error._tag)))
    const { of, problems, submit } = yield* setup({ handler }, onAnswers({ throttle: 1 }))
    yield* submit({})
    yield* advance("6 minutes")
    expect(of("task:undelivered")).toMatchObject([
      { mayHaveArrived: false, response: { _tag: "success", output: '"result"' } }
    ])
    expect(of("task:errored")).toEqual([])
    expect(told).toEqual(["ResponseNotDeliveredError"])
    expect(problems().filter(({ level }) => level === "Error")).toMatchObject([
      { text: expect.stringContaining("was not delivered") }
    ])
  })
)

it.effect("a resend that finds the task closed may have arrived, but a first attempt was cancelled", () =>
  Effect.gen(function* () {
    const handler = () => Effect.as(Effect.sleep(1000), 1)
    const { local, of, submit } = yield* setup(
      { handler, answerRetry: Schedule.spaced(500) },
      onAnswers({ resetAfter: 1 })
    )
    yield* submit({})
    yield* advance(1000)
    yield* local.setFaults({})
    yield* advance(500)
    expect(of("task:undelivered")).toMatchObject([{ mayHaveArrived: true }])
    yield* (yield* submit({})).stop
    yield* advance(1000)
    expect(of("task:done")).toMatchObject([{ outcome: "undelivered" }, { outcome: "cancelled" }])
  })
)

it.effect.each(["InvalidOutput", "ValidationException", "AccessDeniedException"])(
  "a success refused with %s becomes a named failure",
  (refuseWith) =>
    Effect.gen(function* () {
      const { submit } = yield* setup(
        { answerRetry: Schedule.recurs(1) },
        { local: { faults: { refuseWith, calls: ["SendTaskSuccess"] } } }
      )
      const task = yield* submit({})
      expect(yield* task.outcome).toMatchObject({
        error: "OutputRejectedError",
        cause: expect.stringContaining(refuseWith)
      })
    })
)

it.effect("with no access to the KMS key, a bare failure still ends the task", () =>
  Effect.gen(function* () {
    const denied = Effect.fail(new ActivityClientError({ code: "KmsAccessDeniedException", message: "no key" }))
    const wrap = (client) => ({
      sendTaskSuccess: () => denied,
      sendTaskFailure: (request) => (request.error || request.cause ? denied : client.sendTaskFailure(request))
    })
    const { execute } = yield* setup({}, { wrap })
    expect(yield* execute({})).toEqual({ _tag: "failure", error: undefined, cause: undefined })
  })
)

it.effect("the next poll overlaps an answer, but an outage stops the intake at two tasks a worker", () =>
  Effect.gen(function* () {
    const { local, of, submitMany } = yield* setup({ workers: 3 }, onAnswers({ serverError: 1 }))
    yield* submitMany(20)
    yield* advance("1 minute")
    expect(yield* local.stats).toMatchObject({ runningTasks: 6, openPolls: 0 })
    yield* local.setFaults({})
    yield* advance("15 seconds")
    expect(of("task:success")).toHaveLength(20)
  })
)

it.effect("an explicit answer holds its worker until it is delivered", () =>
  Effect.gen(function* () {
    const { local, submitMany } = yield* setup(
      { workers: 3, handler: (_, toolkit) => toolkit.success(1) },
      onAnswers({ serverError: 1 })
    )
    yield* submitMany(20)
    yield* advance("1 minute")
    expect((yield* local.stats).runningTasks).toBe(3)
  })
)

it.effect("a thousand tasks that end together are answered 128 at a time", () =>
  Effect.gen(function* () {
    const activity = { workers: 1000, handler: () => Effect.as(Effect.sleep("1 second"), 1) }
    const { local, of, submitMany } = yield* setup(activity, onAnswers({ latency: "2 seconds" }))
    yield* submitMany(1000)
    yield* advance("2 seconds")
    expect((yield* local.stats).calls.SendTaskSuccess).toBe(128)
    yield* advance("20 seconds")
    expect(of("task:success")).toHaveLength(1000)
  })
)
