import { describe, expect, it } from "@effect/vitest"
import { Data, Deferred, Effect, Exit, Option, Redacted, Schema, SchemaGetter } from "effect"
import { TaskResponseToolkit } from "effect-sfn"
import { advance, arn, outcomeOf, settle, setup } from "#support/harness"

class Declined extends Schema.TaggedError<Declined>()("Declined", { code: Schema.Int, at: Schema.Date }) {}

describe("a handler that returns", () => {
  it.effect.each([[null], [0], [false], [""], [{ a: [1] }]])("succeeds with %j", ([value]) =>
    Effect.gen(function* () {
      expect(yield* outcomeOf({ handler: () => Effect.succeed(value) })).toMatchObject({
        _tag: "success",
        output: value
      })
    })
  )

  it.effect("undefined fails with NoResponseSentError", () =>
    Effect.gen(function* () {
      expect(yield* outcomeOf({ handler: () => Effect.void })).toMatchObject({ error: "NoResponseSentError" })
    })
  )

  it.effect("a promise is told about the promise API", () =>
    Effect.gen(function* () {
      const { details } = yield* outcomeOf({ handler: () => Promise.reject(new Error("late")) })
      expect(details.errorMessage).toContain("effect-sfn/promise")
    })
  )

  it.effect("has its scope closed before the answer is sent", () =>
    Effect.gen(function* () {
      const handler = () =>
        Effect.as(
          Effect.addFinalizer(() => Effect.die(new RangeError("flush failed"))),
          "written"
        )
      expect(yield* outcomeOf({ handler })).toMatchObject({ error: "RangeError" })
    })
  )
})

describe("a handler that fails", () => {
  class Tagged extends Data.TaggedError("OutOfStock") {}
  const thrower = () => {
    throw new TypeError("thrown")
  }

  it.effect.each([
    ["OutOfStock", () => Effect.fail(new Tagged())],
    ["ByTag", () => Effect.fail({ _tag: "ByTag", name: "ByName" })],
    ["RangeError", () => Effect.die(new RangeError("died"))],
    ["TypeError", thrower],
    ["Error", () => Effect.fail("a string")],
    ["Error", () => Effect.fail({ name: "" })],
    ["Worker.States.Timeout", () => Effect.fail({ name: "States.Timeout" })],
    ["HandlerInterruptedError", () => Effect.interrupt],
    ["HandlerInterruptedError", () => Effect.withFiber((fiber) => Effect.sync(() => fiber.interruptUnsafe()))]
  ])("is named %s", ([error, handler]) =>
    Effect.gen(function* () {
      expect(yield* outcomeOf({ handler })).toMatchObject({ _tag: "failure", error, details: { errorType: error } })
    })
  )

  it.effect("has a cause in Lambda's form, with the chain of causes", () =>
    Effect.gen(function* () {
      const error = Object.assign(new Error("outer", { cause: new TypeError("inner") }), { password: "secret" })
      const { details } = yield* outcomeOf({ handler: () => Effect.fail(error) })
      expect(Object.keys(details)).toEqual(["errorType", "errorMessage", "trace"])
      expect(details.errorMessage).toBe("outer")
      expect(details.trace[0]).toContain("answers.test.ts")
      expect(details.trace).toContain("Caused by TypeError: inner")
    })
  )

  it.effect("shows the fields of an expected error, and of no other", () =>
    Effect.gen(function* () {
      const expected = yield* outcomeOf({ error: Declined, handler: () => new Declined({ code: 51, at: new Date(0) }) })
      expect(expected.details).toMatchObject({ errorType: "Declined", code: 51, at: "1970-01-01T00:00:00.000Z" })
      const other = yield* outcomeOf({
        error: Declined,
        handler: () => Effect.fail(Object.assign(new Error(), { code: 1 }))
      })
      expect(other.details).not.toHaveProperty("code")
    })
  )
})

describe("the toolkit", () => {
  it.effect("is also a service, and its answer beats the return value", () =>
    Effect.gen(function* () {
      const handler = () => TaskResponseToolkit.use((toolkit) => Effect.as(toolkit.success("explicit"), "returned"))
      expect(yield* outcomeOf({ handler })).toMatchObject({ output: "explicit" })
    })
  )

  it.effect.each([
    ["as it is", "as it is"],
    [{ code: 5 }, '{"code":5}'],
    [{ code: 5, reason: new RangeError("far"), ratio: NaN }, '{"code":5,"reason":"RangeError: far","ratio":"NaN"}'],
    [undefined, undefined]
  ])("sends the cause %j", ([cause, sent]) =>
    Effect.gen(function* () {
      const outcome = yield* outcomeOf({ handler: (_, toolkit) => toolkit.failure({ error: "Mine", cause }) })
      expect([outcome.error, outcome.cause]).toEqual(["Mine", sent])
    })
  )

  it.effect.each([
    ["a name", "Mine", "Mine", undefined],
    ["an Error", new RangeError("far"), "RangeError", "far"],
    ["an Error as the name", { error: new RangeError("far") }, "RangeError", "far"]
  ])("keeps what untyped code says when its failure is %s", ([, failure, error, message]) =>
    Effect.gen(function* () {
      const outcome = yield* outcomeOf({ handler: (_, toolkit) => toolkit.failure(failure) })
      expect([outcome.error, outcome.cause && JSON.parse(outcome.cause).errorMessage]).toEqual([error, message])
    })
  )

  it.effect("refuses a second answer, even while the first is still being encoded", () =>
    Effect.gen(function* () {
      const slow = Schema.String.pipe(
        Schema.decode({
          decode: SchemaGetter.passthrough(),
          encode: SchemaGetter.transformEffect((text) => Effect.as(settle, text))
        })
      )
      const exits = yield* Deferred.make()
      const { execute, local } = yield* setup({
        output: slow,
        handler: (_, toolkit) =>
          Effect.forEach(
            [toolkit.success("first"), toolkit.failure({ error: "Second" }), toolkit.handOff],
            Effect.exit,
            {
              concurrency: "unbounded"
            }
          ).pipe(Deferred.into(exits))
      })
      expect(yield* execute({})).toMatchObject({ output: "first" })
      const names = (yield* Deferred.await(exits)).map(
        (exit) => Option.getOrUndefined(Exit.findErrorOption(exit))?._tag
      )
      expect(names).toEqual([undefined, "ResponseAlreadySentError", "ResponseAlreadySentError"])
      expect((yield* local.stats).calls).toMatchObject({ SendTaskSuccess: 1, SendTaskFailure: 0 })
    })
  )

  it.effect("waits for delivery, and then shows the response", () =>
    Effect.gen(function* () {
      const seen = []
      const handler = Effect.fn(function* (_, toolkit) {
        seen.push(yield* toolkit.response)
        yield* toolkit.success(1)
        seen.push(yield* toolkit.response)
      })
      const { submit } = yield* setup(
        { handler },
        { local: { faults: { latency: "2 seconds", calls: ["SendTaskSuccess"] } } }
      )
      yield* submit({})
      expect(seen).toEqual([Option.none()])
      yield* advance("2 seconds")
      expect(seen[1]).toEqual(Option.some({ _tag: "success", output: "1" }))
    })
  )

  it.effect("fails the task with a bad output, even if the handler ignores the error", () =>
    Effect.gen(function* () {
      const handler = (_, toolkit) => Effect.ignore(toolkit.success("text"))
      expect(yield* outcomeOf({ output: Schema.Int, handler })).toMatchObject({ error: "InvalidTaskOutputError" })
    })
  )

  it.effect("hands a task off: nothing is sent, and the token still answers it", () =>
    Effect.gen(function* () {
      const tokens = []
      const { local, of, submit } = yield* setup({
        handler: ({ taskToken }, toolkit) =>
          Effect.andThen(
            Effect.sync(() => tokens.push(taskToken)),
            toolkit.handOff
          )
      })
      const task = yield* submit({})
      yield* advance("1 minute")
      expect(of("task:done")).toMatchObject([{ outcome: "handedOff" }])
      expect((yield* local.stats).calls).toMatchObject({ SendTaskSuccess: 0, SendTaskFailure: 0, SendTaskHeartbeat: 0 })
      expect(String(tokens[0])).toBe("<redacted>")
      yield* local.client.sendTaskSuccess({ activityArn: arn, taskToken: Redacted.value(tokens[0]), output: "7" })
      expect(yield* task.outcome).toMatchObject({ output: 7 })
    })
  )

  it.effect("reports an error that follows the answer, and keeps the answer", () =>
    Effect.gen(function* () {
      const { execute, problems, tags } = yield* setup({
        handler: (_, toolkit) => Effect.andThen(toolkit.success(1), Effect.die("late"))
      })
      expect(yield* execute({})).toMatchObject({ output: 1 })
      expect(tags("task:")).toEqual(["task:received", "task:start", "task:success", "task:errored", "task:done"])
      expect(problems()).toHaveLength(1)
    })
  )
})

describe("the timeout option", () => {
  it.effect("interrupts the handler and fails the task", () =>
    Effect.gen(function* () {
      let interrupted = false
      const handler = () => Effect.onInterrupt(Effect.never, () => Effect.sync(() => (interrupted = true)))
      const { submit } = yield* setup({ timeout: "5 seconds", handler })
      const task = yield* submit({})
      yield* advance(4999)
      expect(interrupted).toBe(false)
      yield* advance(1)
      expect(interrupted).toBe(true)
      expect(yield* task.outcome).toMatchObject({ error: "TaskTimeoutError" })
    })
  )

  it.effect("does not undo an answer that is on its way", () =>
    Effect.gen(function* () {
      const { submit } = yield* setup(
        { timeout: "1 second", handler: (_, toolkit) => toolkit.success("in time") },
        { local: { faults: { latency: "6 seconds", calls: ["SendTaskSuccess"] } } }
      )
      const task = yield* submit({})
      yield* advance("6 seconds")
      expect(yield* task.outcome).toMatchObject({ output: "in time" })
    })
  )
})
