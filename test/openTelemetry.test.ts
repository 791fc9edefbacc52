/** The promise API with the real OpenTelemetry SDK. */
import { subscribe, unsubscribe } from "node:diagnostics_channel"
import { context, propagation, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api"
import { InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base"
import { NodeTracerProvider } from "@opentelemetry/sdk-trace-node"
import { createConsumer } from "effect-sfn/promise"
import { afterEach, expect, it, onTestFinished } from "vitest"
import { arn } from "#support/harness"
import { localServer } from "#support/wire"

afterEach(() => [trace, context, propagation].forEach((api) => api.disable()))

const inSpan = (name, run) => trace.getTracer("app").startActiveSpan(name, (span) => run().finally(() => span.end()))

/** Runs one task in a consumer that was started inside another span, and gives the spans by name. */
const spansOf = async (activity, input, { middleware, register = (provider) => provider.register() } = {}) => {
  const [local, exporter] = [await localServer(), new InMemorySpanExporter()]
  const consumer = createConsumer({
    activities: [{ arn, ...activity }],
    middleware,
    client: local.clientConfig,
    logger: () => {}
  })
  register(new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }))
  await inSpan("boot", consumer.start)
  const outcome = await local.execute(arn, input)
  await consumer.stop()
  return { outcome, ...Object.fromEntries(exporter.getFinishedSpans().map((span) => [span.name, span])) }
}

const handler = async () => (await Promise.resolve(), inSpan("query", async () => 1))
const idOf = (span) => span.spanContext().spanId

it("gives each task a root span, under which middleware's and the handler's nest", async () => {
  const middleware = [(_, next) => inSpan("transaction", next), (_, next) => next()]
  const { "process work": task, query, transaction } = await spansOf({ handler }, {}, { middleware })
  expect(task).toMatchObject({
    kind: SpanKind.CONSUMER,
    parentSpanContext: undefined,
    attributes: { "aws.step_functions.activity.arn": arn, "effect_sfn.outcome": "success" }
  })
  expect([transaction, query].map((span) => span.parentSpanContext.spanId)).toEqual([idOf(task), idOf(transaction)])
})

it("keeps its own calls out of the span in which it was started", async () => {
  // This is where HTTP instrumentation finds a call's parent.
  const parents = []
  const onCall = () => parents.push(trace.getActiveSpan()?.name)
  subscribe("undici:request:create", onCall)
  onTestFinished(() => unsubscribe("undici:request:create", onCall))
  await spansOf({ handler }, {})
  expect(new Set(parents)).toEqual(new Set([undefined]))
})

const [traceId, spanId] = ["4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"]

it("continues a traceparent, and its decision not to sample", async () => {
  const activity = { handler, traceparent: "parent" }
  const { "process work": task, query } = await spansOf(activity, { parent: `00-${traceId}-${spanId}-01` })
  expect(task.parentSpanContext).toMatchObject({ traceId, spanId })
  expect(query.parentSpanContext).toMatchObject({ traceId, spanId: idOf(task) })
  trace.disable()
  expect(Object.keys(await spansOf(activity, { parent: `00-${traceId}-${spanId}-00` }))).toEqual(["outcome", "boot"])
})

it("marks a failure by its name alone, also with no context manager", async () => {
  const register = (provider) => trace.setGlobalTracerProvider(provider)
  const { "process work": task } = await spansOf(
    { handler: () => Promise.reject(new RangeError("secret")) },
    {},
    { register }
  )
  expect(task).toMatchObject({
    status: { code: SpanStatusCode.ERROR, message: "RangeError" },
    attributes: { "error.type": "RangeError" }
  })
})

it("answers although the provider throws", async () => {
  const register = (provider) =>
    trace.setGlobalTracerProvider({ getTracer: (name) => (name === "app" ? provider.getTracer(name) : null.broken) })
  expect((await spansOf({ handler: () => 1 }, {}, { register })).outcome).toMatchObject({ output: 1 })
})
