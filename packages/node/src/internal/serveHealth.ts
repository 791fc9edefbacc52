import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { log } from "@effect-sfn/core/Log"
import type { ConsumerStatus } from "@effect-sfn/core/Status"
import { messageOf } from "@effect-sfn/core/Thrown"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as Effect from "effect/Effect"
import * as HttpServerRequest from "effect/http/HttpServerRequest"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as PrometheusMetrics from "effect/observability/PrometheusMetrics"
import * as Predicate from "effect/Predicate"
import type * as Scope from "effect/Scope"
import { HealthServerError } from "../Errors.ts"
import type { HealthSettings } from "../HealthOptions.ts"

/** Listens until the scope closes, and gives the server's URL. */
export const serveHealth = Effect.fnUntraced(function* (
  { host, port }: HealthSettings,
  status: Effect.Effect<ConsumerStatus>
): Effect.fn.Return<string, HealthServerError, Scope.Scope> {
  const nodeServer = createServer()
  const server = yield* Effect.mapError(
    NodeHttpServer.make(() => nodeServer, { host, port }),
    ({ cause }) => {
      const isInUse = Predicate.hasProperty(cause, "code") && cause.code === "EADDRINUSE"
      const why = isInUse ? "the port is in use" : messageOf(cause)
      return new HealthServerError({
        message: `The health server cannot listen on ${host} port ${port}: ${why}`,
        cause
      })
    }
  )
  // Probes would otherwise outnumber tasks in the traces.
  yield* Effect.withTracerEnabled(server.serve(respond(status)), false)
  // A half-sent request must not hold up the process's exit.
  yield* Effect.addFinalizer(() => Effect.sync(() => nodeServer.closeAllConnections()))

  const url = `http://${host.includes(":") ? `[${host}]` : host}:${(nodeServer.address() as AddressInfo).port}`
  yield* log("Info", `Serving /healthz, /readyz and /metrics on ${url}`)
  return url
})

const respond = Effect.fnUntraced(function* (status: Effect.Effect<ConsumerStatus>) {
  const { url } = yield* HttpServerRequest.HttpServerRequest
  switch (url.split("?")[0]) {
    case "/healthz": {
      const current = yield* status
      return verdict(current.state !== "failed", current)
    }
    case "/readyz": {
      const current = yield* status
      return verdict(current.ready, current)
    }
    case "/metrics":
      return HttpServerResponse.text(yield* PrometheusMetrics.format(), {
        contentType: "text/plain; version=0.0.4; charset=utf-8"
      })
    default:
      return HttpServerResponse.text("Not found. Try /healthz, /readyz or /metrics.\n", { status: 404 })
  }
})

/** The routes have no authentication, so the body names errors by their code alone. */
const verdict = (isGood: boolean, { pools, ready, state }: ConsumerStatus): HttpServerResponse.HttpServerResponse =>
  HttpServerResponse.jsonUnsafe(
    {
      state,
      ready,
      pools: pools.map(({ activityName, healthy, lastError, state }) => ({
        activityName,
        state,
        healthy,
        lastError: lastError?.code
      }))
    },
    { status: isGood ? 200 : 503 }
  )
