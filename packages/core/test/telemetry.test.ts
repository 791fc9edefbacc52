import { inspect } from "node:util"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Logger, Option, Redacted, Schema, Tracer } from "effect"
import { Activity, ActivityClientError } from "effect-sfn"
import { runActivity } from "effect-sfn/testing"
import { advance, arn, setup } from "#support/harness"

const traced = (spans) =>
  Effect.withTracer(Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1] }))

const valuesOf = (snapshot) =>
  Object.fromEntries(
    snapshot.map(({ attributes, id, state }) => [
      [id.slice(11), attributes.outcome ?? []].flat().join(" "),
      state.count ?? state.value
    ])
  )

it.effect("metrics count outcomes and errors, and show how busy the workers are", () =>
  Effect.gen(function* () {
    const handler = ({ input }) =>
      ({ ok: Effect.succeed(1), bad: Effect.fail({ name: "Unbounded-123" }), slow: Effect.never })[input]
    const { consumer, execute, local, metrics, submit } = yield* setup({ workers: 4, handler })
    yield* Effect.all([execute("ok"), execute("ok"), execute("bad"), submit("slow")])
    expect(valuesOf(yield* metrics)).toMatchObject({
      "tasks_total success": 2,
      "tasks_total failure": 1,
      "tasks_total cancelled": 0,
      task_duration_seconds: 3,
      running_tasks: 1,
      open_polls: 3,
      workers: 4,
      busy_ratio: 0.25,
      poll_errors_total: 0
    })
    yield* local.setFaults({ throttle: 1 })
    yield* advance("61 seconds")
    yield* Effect.forkChild(consumer.stop)
    yield* advance("3 seconds")
    const after = valuesOf(yield* metrics)
    expect(after).toMatchObject({
      undelivered_answers_total: 1,
      running_tasks: 0,
      open_polls: 0,
      workers: 0,
      busy_ratio: 0
    })
    expect(Math.min(after.poll_errors_total, after.heartbeat_errors_total)).toBeGreaterThan(2)
    expect(inspect(yield* metrics, { depth: 5 })).not.toContain("Unbounded")
  })
)

describe("spans", () => {
  it.effect("are one per task, parents of the handler's, roots of their trace, and none for a poll", () =>
    Effect.gen(function* () {
      const spans = []
      const handler = () => Effect.withSpan(Effect.succeed(1), "inner")
      const { execute } = yield* setup({ handler }).pipe(Effect.withSpan("endless"), traced(spans))
      yield* advance("3 minutes")
      yield* execute({})
      expect(spans.map(({ name }) => name)).toEqual(["endless", "process work", "inner"])
      expect(spans.map(({ parent }) => Option.getOrUndefined(parent)?.name)).toEqual([
        undefined,
        undefined,
        "process work"
      ])
      expect(spans[1].status._tag).toBe("Ended")
    })
  )

  const [traceId, spanId] = ["4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"]

  it.effect.each([
    [`00-${traceId}-${spanId}-01`, { traceId, spanId, sampled: true }],
    [`00-${traceId}-${spanId}-00`, { traceId, spanId, sampled: false }],
    [`01-${traceId}-${spanId}-01-more`, { traceId, spanId, sampled: true }],
    [`00-${traceId}-${spanId}-01-more`, undefined],
    [`00-${"0".repeat(32)}-${spanId}-01`, undefined],
    [42, undefined]
  ])("continue the traceparent %s only if it is valid", ([parent, expected]) =>
    Effect.gen(function* () {
      const spans = []
      const { execute } = yield* traced(spans)(setup({ traceparent: "meta.parent" }))
      expect(yield* execute({ meta: { parent } })).toMatchObject({ _tag: "success" })
      expect(Option.getOrUndefined(spans[0].parent)).toEqual(expected && expect.objectContaining(expected))
    })
  )
})

describe("logs", () => {
  it.effect("of a handler carry its activity, worker and task id, and a healthy worker adds one line", () =>
    Effect.gen(function* () {
      const { execute, logs } = yield* setup(
        { handler: ({ taskId }) => Effect.as(Effect.log("working"), taskId) },
        { workerName: "box" }
      )
      const { output: taskId } = yield* execute({})
      yield* advance("10 minutes")
      expect(logs).toMatchObject([
        { text: "Polling work (eu-west-1)" },
        { text: "working", annotations: { activity: "work", worker: "box-work-1", taskId } }
      ])
    })
  )

  it.effect("show the control characters of an error's name as text", () =>
    Effect.gen(function* () {
      const { execute, problems } = yield* setup({
        handler: () => Effect.fail({ name: "A\nERROR forged\r\u001b[2J\u2028" })
      })
      yield* execute({})
      expect(problems()[0].text).toContain(String.raw`A\x0aERROR forged\x0d\x1b[2J\x2028.`)
    })
  )

  it.effect("count repeats, and lose no count at a stop", () =>
    Effect.gen(function* () {
      const { consumer, problems, submitMany } = yield* setup({ handler: () => Effect.fail({ name: "Flaky" }) })
      yield* submitMany(10)
      yield* consumer.stop
      expect(problems().map(({ text }) => text.split(".")[0])).toEqual([
        "A task ended with Flaky",
        "A task ended with Flaky, 9 more times"
      ])
    })
  )
})

it.effect("no log, span or metric holds a token or a payload", () =>
  Effect.gen(function* () {
    const spans = []
    const tokens = []
    const quoting = ({ output, taskToken }) =>
      Effect.fail(
        new ActivityClientError({
          code: "ValidationException",
          message: `Value '${output}' at 'output' for ${taskToken}`
        })
      )
    const handler = ({ input, taskToken }) => {
      tokens.push(Redacted.value(taskToken))
      return input.fail ? Effect.fail(new Error(`bad\n    at ${input.card}`)) : Effect.succeed(input)
    }
    const input = Schema.Struct({ card: Schema.String, fail: Schema.Boolean })
    const { execute, logs, metrics } = yield* traced(spans)(
      setup({ input, handler }, { wrap: () => ({ sendTaskSuccess: quoting }) })
    )
    yield* Effect.forEach([false, true, "SECRET"], (fail) => execute({ card: "SECRET", fail }))
    yield* execute("{SECRET", { raw: true })
    const everything = inspect([logs, spans, yield* metrics], { depth: 12 })
    expect(everything).toContain("ValidationException")
    for (const secret of ["SECRET", ...tokens]) expect(everything).not.toContain(secret)
  })
)

it.effect("a logger and a tracer that throw cost no task its answer", () =>
  Effect.gen(function* () {
    const broken = () => null.broken
    const outcome = yield* runActivity(Activity.make({ arn, handler: () => Effect.fail({ name: "Mine" }) }), {}).pipe(
      Effect.withTracer(Tracer.make({ span: broken })),
      Effect.provide(Logger.layer([Logger.make(broken)]))
    )
    expect(outcome).toMatchObject({ error: "Mine" })
  })
)
