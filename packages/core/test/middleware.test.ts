import { expect, it } from "@effect/vitest"
import { Context, Effect } from "effect"
import { advance, setup } from "#support/harness"

it.effect("the first is outermost, and each may provide services and change the result", () =>
  Effect.gen(function* () {
    const Tenant = Context.Service("Tenant")
    const middleware = [
      (_, next) => Effect.map(next, (result) => `outer(${result})`),
      ({ input }, next) => Effect.map(Effect.provideService(next, Tenant, input), (result) => `inner(${result})`)
    ]
    const { execute } = yield* setup({ handler: () => Effect.service(Tenant) }, { middleware })
    expect(yield* execute("acme")).toMatchObject({ output: "outer(inner(acme))" })
  })
)

it.effect.each([
  ["fails", () => Effect.fail(new RangeError()), "RangeError"],
  ["returns no Effect", async () => 1, "TypeError"],
  ["outlives the timeout", () => Effect.never, "TaskTimeoutError"]
])("one that %s fails the task as a handler would", ([, wrap, error]) =>
  Effect.gen(function* () {
    const task = yield* (yield* setup({ timeout: "1s" }, { middleware: [wrap] })).submit({})
    yield* advance(1000)
    expect(yield* task.outcome).toMatchObject({ error })
  })
)
