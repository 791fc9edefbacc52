import { describe, expect, it } from "@effect/vitest"
import { Effect, Random, Schema } from "effect"
import { outcomeOf, setup } from "#support/harness"

const raw = { raw: true }
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth)
const trap = () => {
  throw new Error("trap")
}
const cycle = () => {
  const value = { list: [] }
  value.list.push(value)
  return value
}
const revoked = () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

describe("input", () => {
  it.effect.each(["null", "true", "0", "-1.5", '""', '"\\ud800"', "[]", '{"__proto__":{"a":1}}', nested(512)])(
    "any JSON value passes through (%#)",
    (text) =>
      Effect.gen(function* () {
        expect(yield* outcomeOf({}, text, raw)).toMatchObject({ rawOutput: text })
      })
  )

  it.effect("random JSON with large integers, escapes and brackets in strings passes through", () =>
    Effect.gen(function* () {
      const { execute } = yield* setup({})
      const leaves = [
        "null",
        "-0.25",
        "1e+300",
        "9007199254740991",
        "-9007199254740993",
        "18446744073709551615",
        '"12345678901234567890"',
        '"\\\\"',
        '"\\"[{"',
        '"\\\\\\"9007199254740993"',
        '"é😀"'
      ]
      const value = Effect.fnUntraced(function* (depth) {
        if (depth === 0 || (yield* Random.next) < 0.2) return yield* Random.choice(leaves)
        const items = yield* Effect.replicateEffect(value(depth - 1), yield* Random.nextIntBetween(0, 4))
        return (yield* Random.nextBoolean) ? `[${items}]` : `{${items.map((item, key) => `"k${key}":${item}`)}}`
      })
      for (let count = 0; count < 100; count++) {
        const text = yield* value(4)
        expect((yield* execute(text, raw)).rawOutput).toBe(text)
      }
    }).pipe(Random.withSeed(1))
  )

  it.effect("of 1 MiB arrives whole", () =>
    Effect.gen(function* () {
      const handler = ({ input }) => Effect.succeed(input.length)
      expect(yield* outcomeOf({ handler }, "x".repeat(1_048_574))).toMatchObject({ output: 1_048_574 })
    })
  )

  it.effect.each([
    ["is not JSON", "{secret"],
    ["is not JSON", ""],
    ["nested more than 512 levels", nested(513)],
    ["nested more than 512 levels", nested(500_000)],
    ["too large for JavaScript", "[1e400]"]
  ])("that %s fails by name, and the handler never runs", ([why, text]) =>
    Effect.gen(function* () {
      const { execute, tags } = yield* setup({})
      const { cause, error } = yield* execute(text, raw)
      expect(error).toBe("InvalidTaskInputError")
      expect(cause).toContain(why)
      expect(tags("task:")).not.toContain("task:start")
    })
  )

  it.effect("that misses the schema names the field", () =>
    Effect.gen(function* () {
      const input = Schema.Struct({ order: Schema.Struct({ id: Schema.String }) })
      const { details } = yield* outcomeOf({ input }, { order: { id: 5 } })
      expect(details).toMatchObject({
        errorType: "InvalidTaskInputError",
        errorMessage: expect.stringContaining('["order"]["id"]')
      })
    })
  )

  it.effect("crosses as JSON for dates and classes", () =>
    Effect.gen(function* () {
      class Shipment extends Schema.Class<Shipment>("Shipment")({ at: Schema.Date }) {}
      const handler = ({ input }) => Effect.succeed(new Shipment({ at: new Date(input.at.getTime() + 1000) }))
      const { output } = yield* outcomeOf({ input: Shipment, output: Shipment, handler }, { at: new Date(0) })
      expect(output).toEqual({ at: "1970-01-01T00:00:01.000Z" })
    })
  )
})

describe("a 64-bit id under a schema", () => {
  const Tagged = Schema.Union([
    Schema.TaggedStruct("count", { id: Schema.Number }),
    Schema.TaggedStruct("row", { id: Schema.NullOr(Schema.BigInt) })
  ])

  it.effect("arrives exactly as a BigInt, from a number of any size or from a string", () =>
    Effect.gen(function* () {
      const handler = ({ input }) => Effect.succeed(input.map(({ id }) => `${typeof id} ${id}`))
      const text =
        '[{"_tag":"row","id":9007199254740993},{"_tag":"row","id":7},{"_tag":"row","id":"8"},{"_tag":"count","id":9}]'
      const { output } = yield* outcomeOf({ input: Schema.Array(Tagged), handler }, text, raw)
      expect(output).toEqual(["bigint 9007199254740993", "bigint 7", "bigint 8", "number 9"])
    })
  )

  it.effect.each([Schema.Number, Schema.Int, Schema.NumberFromString, Schema.String])("is never rounded (%#)", (id) =>
    Effect.gen(function* () {
      const { details } = yield* outcomeOf({ input: Schema.Struct({ id }) }, '{"id":9007199254740993}', raw)
      expect(details).toMatchObject({
        errorType: "InvalidTaskInputError",
        errorMessage: expect.stringContaining('["id"]')
      })
    })
  )
})

describe("output", () => {
  const doubling = () => Array.from({ length: 40 }).reduce((value) => [value, value], 0)

  it.effect.each([
    ["a cycle", "InvalidTaskOutputError", cycle],
    [
      "a getter that throws",
      "InvalidTaskOutputError",
      () => Object.defineProperty({}, "a", { get: trap, enumerable: true })
    ],
    ["a toJSON that throws", "InvalidTaskOutputError", () => ({ toJSON: trap })],
    ["a revoked proxy", "InvalidTaskOutputError", () => ({ a: revoked() })],
    ["a function", "InvalidTaskOutputError", () => trap],
    ["a symbol", "InvalidTaskOutputError", () => Symbol("s")],
    ["NaN", "InvalidTaskOutputError", () => ({ total: NaN })],
    ["an Error", "InvalidTaskOutputError", () => new Error("not thrown")],
    ["an error of Effect's", "InvalidTaskOutputError", () => new (Schema.TaggedError()("NotYielded", {}))()],
    ["an Error in a field", "InvalidTaskOutputError", () => ({ reason: new Error("lost") })],
    ["a Map", "InvalidTaskOutputError", () => ({ index: new Map([[1, 2]]) })],
    ["a forgotten await", "InvalidTaskOutputError", () => ({ later: Promise.resolve(1) })],
    ["endless nesting", "InvalidTaskOutputError", () => JSON.parse(nested(200_000))],
    ["a value that doubles 40 times", "OutputTooLargeError", doubling]
  ])("with %s fails with %s, and the worker takes the next task", ([, error, make]) =>
    Effect.gen(function* () {
      const { execute } = yield* setup({ handler: ({ input }) => Effect.succeed(input === "bad" ? make() : input) })
      expect(yield* execute("bad")).toMatchObject({ error })
      expect(yield* execute("good")).toMatchObject({ output: "good" })
    })
  )

  it.effect("is measured in bytes, to the byte", () =>
    Effect.gen(function* () {
      expect(yield* outcomeOf({}, "é".repeat(131_071))).toMatchObject({ _tag: "success" })
      const { details } = yield* outcomeOf({}, `${"é".repeat(131_071)}x`)
      expect(details).toMatchObject({
        errorType: "OutputTooLargeError",
        errorMessage: expect.stringContaining("262145 bytes")
      })
    })
  )

  it.effect("that misses the schema names the field", () =>
    Effect.gen(function* () {
      const { details } = yield* outcomeOf({ output: Schema.Struct({ receipt: Schema.String }) }, { receipt: 1 })
      expect(details).toMatchObject({
        errorType: "InvalidTaskOutputError",
        errorMessage: expect.stringContaining("receipt")
      })
    })
  )
})

describe("whatever is thrown", () => {
  const ownCause = () => {
    const error = new Error("loop")
    return Object.assign(error, { cause: error })
  }
  const values = {
    undefined: () => undefined,
    null: () => null,
    "a bigint": () => 10n ** 30n,
    "a symbol": () => Symbol("s"),
    "a cycle": cycle,
    "an error that is its own cause": ownCause,
    "an object with no prototype": () => Object.create(null),
    "an object whose every trap throws": () => new Proxy({}, new Proxy({}, { get: () => trap })),
    "a revoked proxy": revoked,
    "lone surrogates": () => Object.assign(new Error("a\ud800b"), { name: "\udc00" }),
    "a long name": () => ({ name: "😀".repeat(1000) }),
    "a long message": () => new Error("😀".repeat(1_000_000)),
    "a message that grows when escaped": () => new Error('\u0001"'.repeat(20_000)),
    "a long stack": () => Object.assign(new Error("short"), { stack: `    at ${"f".repeat(900)}\n`.repeat(5000) })
  }
  const ways = {
    thrown: (value) => {
      throw value
    },
    failed: (value) => Effect.fail(value),
    "given to the toolkit": (value, toolkit) =>
      toolkit.failure({ error: "Mine", cause: new Error("wrapped", { cause: value }) })
  }

  for (const [way, raise] of Object.entries(ways)) {
    it.effect.each(Object.entries(values))(`${way}, %s gives a valid failure, and the worker goes on`, ([, make]) =>
      Effect.gen(function* () {
        const handler = ({ input }, toolkit) => (input === "bad" ? raise(make(), toolkit) : Effect.succeed(input))
        const { execute, local } = yield* setup({ handler, error: Schema.Struct({ code: Schema.Int }) })
        const { cause, error } = yield* execute("bad")
        expect(error.isWellFormed() && cause.isWellFormed()).toBe(true)
        expect(JSON.parse(cause)).toEqual({
          errorType: error,
          errorMessage: expect.any(String),
          trace: expect.any(Array)
        })
        expect((yield* local.stats).calls.SendTaskFailure).toBe(1)
        expect(yield* execute("good")).toMatchObject({ output: "good" })
      })
    )
  }

  it.effect("keeps only the frames that tell the reader something", () =>
    Effect.gen(function* () {
      const telling = ["    at readFileSync (node:fs:441:20)", "    at load (/app/load.js:3:9)"]
      const idle = ["    at Generator.next (<anonymous>)", "    at AsyncResource.run (node:async_hooks:227:14)"]
      const thrown = Object.assign(new Error("gone"), { stack: ["Error: gone", ...telling, ...idle].join("\n") })
      const { details } = yield* outcomeOf({ handler: () => Effect.fail(thrown) })
      expect(details.trace).toEqual(telling)
    })
  )

  it.effect("is cut between characters, and no shorter than it must be", () =>
    Effect.gen(function* () {
      const thrown = Object.assign(new Error("😀".repeat(20_000)), { name: `x${"😀".repeat(100)}` })
      const { cause, details, error } = yield* outcomeOf({ handler: () => Effect.fail(thrown) })
      expect(error).toBe(`x${"😀".repeat(63)}`)
      expect(details.errorMessage).toMatch(/^(😀)+…$/u)
      expect(Buffer.byteLength(cause)).toBeGreaterThan(32_760)
    })
  )
})
