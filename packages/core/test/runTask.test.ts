import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Logger, Redacted, Schema } from "effect"
import { runTask } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { advance, arn, echo } from "#support/harness"

const test = (name, body) =>
  it.effect(name, () =>
    Effect.gen(function* () {
      const local = yield* LocalStepFunctions
      const task = yield* local.submit(arn, {}, { heartbeatTimeout: "30s" })
      const { taskToken } = yield* local.client.getActivityTask({ activityArn: arn, workerName: "launcher" })
      yield* body({ local, task, taskToken })
    }).pipe(Effect.provide([LocalStepFunctions.layer(), Logger.layer([])]))
  )

const fork = Effect.forkChild({ startImmediately: true })

test("sends a heartbeat at once, keeps the task alive, and gives its outcome", function* ({ task, taskToken }) {
  yield* advance("29 seconds")
  const handler = ({ input }) => Effect.as(Effect.sleep("5 minutes"), input.id)
  const running = yield* fork(runTask({ taskToken: Redacted.make(taskToken), input: { id: 2n ** 63n } }, { handler }))
  yield* advance("5 minutes")
  const rawOutput = "9223372036854775808"
  expect(yield* Fiber.join(running)).toEqual({
    outcome: "success",
    rawOutput,
    taskId: expect.any(String),
    durationMillis: 300_000
  })
  expect(yield* task.outcome).toMatchObject({ rawOutput })
})

test("does not begin a task that is gone", function* ({ task, taskToken }) {
  yield* task.stop
  let hasRun = false
  const result = yield* runTask({ taskToken }, { handler: () => Effect.sync(() => (hasRun = true)) })
  expect([result.outcome, result.error.name, hasRun]).toEqual(["cancelled", "TaskCancelledError", false])
})

test("runs the task although the first heartbeat fails", function* ({ local, taskToken }) {
  yield* local.setFaults({ serverError: 1, calls: ["SendTaskHeartbeat"] })
  expect(yield* runTask({ taskToken }, { handler: echo })).toMatchObject({ outcome: "success", rawOutput: "{}" })
})

test("fails the task on an input that misses its schema", function* ({ taskToken }) {
  const result = yield* runTask({ taskToken, input: "1" }, { input: Schema.Int, handler: echo })
  expect(result).toMatchObject({ outcome: "failure", error: "InvalidTaskInputError" })
})

test("stops gracefully when it is interrupted, even at once", function* ({ task, taskToken }) {
  const running = yield* fork(runTask({ taskToken }, { handler: () => Effect.never, shutdown: { timeout: "5s" } }))
  yield* fork(Fiber.interrupt(running))
  yield* advance("5 seconds")
  expect(yield* task.outcome).toMatchObject({ error: "WorkerShutdownError" })
})

test("refuses an empty token and an option that does not apply", function* ({ local, taskToken }) {
  expect(yield* Effect.flip(runTask({ taskToken: "" }, { handler: echo }))).toMatchObject({ option: "taskToken" })
  expect(yield* Effect.flip(runTask({ taskToken }, { handler: echo, workers: 2 }))).toMatchObject({ option: "workers" })
  expect((yield* local.stats).calls.SendTaskHeartbeat).toBe(0)
})
