/** A module of its own, so that a worker whose metrics nobody reads does not load the formatter. */
import type * as Effect from "effect/Effect"
import * as PrometheusMetrics from "effect/observability/PrometheusMetrics"

export const prometheusText: Effect.Effect<string> = PrometheusMetrics.format()
