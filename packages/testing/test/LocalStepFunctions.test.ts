import { expect, it } from "@effect/vitest"
import { Context, Effect, Fiber, Schema } from "effect"
import { Activity } from "effect-sfn"
import { LocalStepFunctions, runActivity } from "effect-sfn/testing"
import { advance, arn } from "#support/harness"

it.effect("runActivity gives the outcome of one task, with the caller's services", () =>
  Effect.gen(function* () {
    const Factor = Context.Service("Factor")
    const handler = ({ input }) => Factor.useSync((factor) => input * factor)
    const run = (input) =>
      Effect.provideService(runActivity(Activity.make({ arn, input: Schema.Finite, handler }), input), Factor, 2)
    expect(yield* run(21)).toMatchObject({ _tag: "success", output: 42 })
    expect(yield* run("text")).toMatchObject({ _tag: "failure", error: "InvalidTaskInputError" })
  })
)

it.effect("runActivity ends when the task times out or is handed off", () =>
  Effect.gen(function* () {
    const endless = yield* Effect.forkChild(
      runActivity(Activity.make({ arn, handler: () => Effect.never }), 1, { timeout: "1 hour" })
    )
    yield* advance("1 hour")
    expect(yield* Fiber.join(endless)).toEqual({ _tag: "timedOut", timer: "task" })
    expect(yield* runActivity(Activity.make({ arn, handler: (_, toolkit) => toolkit.handOff }), 1)).toEqual({
      _tag: "stopped"
    })
  })
)

it.effect("a seed decides which calls meet a fault", () =>
  Effect.gen(function* () {
    const codes = Effect.fnUntraced(function* (seed) {
      const { client } = yield* LocalStepFunctions.make({ seed, faults: { throttle: 0.3, serverError: 0.3 } })
      const errors = yield* Effect.replicateEffect(Effect.flip(client.sendTaskHeartbeat({ taskToken: "x" })), 50)
      return errors.map(({ code }) => code)
    })
    expect(yield* codes(1)).toEqual(yield* codes(1))
    expect(yield* codes(1)).not.toEqual(yield* codes(2))
    expect(new Set(yield* codes(1))).toEqual(new Set(["ThrottlingException", "InternalFailure", "InvalidToken"]))
  })
)

it.effect("a task that goes to an aborted poll is counted", () =>
  Effect.gen(function* () {
    const local = yield* LocalStepFunctions.make({ faults: { abortedPollsTakeTasks: true } })
    const poll = local.client.getActivityTask({ activityArn: arn, workerName: "worker" })
    yield* Fiber.interrupt(yield* Effect.forkChild(poll, { startImmediately: true }))
    yield* Effect.andThen(local.submit(arn, 1), advance(0))
    expect(yield* local.stats).toMatchObject({ lostToAbortedPolls: 1 })
  })
)

it.effect.each([
  ["throttle", { faults: { throttle: 5 } }],
  ["stall", { faults: { throttle: 0.6, stall: 0.6 } }],
  ["calls", { faults: { calls: ["Poll"] } }],
  ["fault", { fault: {} }]
])("a bad %s is refused by name", ([option, options]) =>
  Effect.map(Effect.flip(LocalStepFunctions.make(options)), (error) => expect(error.option).toBe(option))
)

it.effect("closing the service ends the tasks that nobody answered", () =>
  Effect.gen(function* () {
    const task = yield* Effect.scoped(Effect.flatMap(LocalStepFunctions.make(), (local) => local.submit(arn, 1)))
    expect(yield* task.outcome).toEqual({ _tag: "stopped" })
  })
)
