import { Effect, Layer } from "effect"
import { Activity, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { FetchHttpClient } from "effect/http"
import { OtlpSerialization, OtlpTracer } from "effect/observability"
import { expect, it } from "vitest"
import { arn } from "#support/harness"
import { mockServer } from "#support/wire"

it("an OTLP receiver gets one span per task, with the handler's beneath it", async () => {
  const receiver = await mockServer(() => ({}))
  const tracing = OtlpTracer.layer({ url: `${receiver.endpoint}/v1/traces`, resource: { serviceName: "worker" } }).pipe(
    Layer.provide([OtlpSerialization.layerJson, FetchHttpClient.layer])
  )
  const handler = ({ input }) => Effect.withSpan(input.fail ? Effect.fail(new RangeError()) : Effect.succeed(1), "work")
  const [traceId, parentSpanId] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"]

  await Effect.gen(function* () {
    const local = yield* LocalStepFunctions
    const consumer = yield* ActivityConsumer.make({
      activities: [Activity.make({ arn, handler, traceparent: "trace.parent" })]
    })
    yield* consumer.start
    yield* local.execute(arn, { trace: { parent: `00-${traceId}-${parentSpanId}-01` } })
    yield* local.execute(arn, { fail: true })
  }).pipe(
    Effect.scoped,
    Effect.withSpan("app"),
    Effect.provide([LocalStepFunctions.layerHttp(), tracing]),
    Effect.runPromise
  )

  const spans = receiver.requests.flatMap(({ body }) => body.resourceSpans[0].scopeSpans[0].spans)
  expect(spans.map(({ name }) => name).sort()).toEqual(["app", "process work", "process work", "work", "work"])
  const [continued, failed] = spans.filter(({ name }) => name === "process work")
  expect(continued).toMatchObject({ traceId, parentSpanId, kind: 5 })
  expect(failed).toMatchObject({ status: { code: 2, message: "RangeError" } })
  expect(failed.parentSpanId).toBeUndefined()
  expect(spans.filter(({ name }) => name === "work").map((span) => span.parentSpanId)).toEqual([
    continued.spanId,
    failed.spanId
  ])
})
