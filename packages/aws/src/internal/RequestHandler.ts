/** The SDK's interface to a transport, and ours behind it. */
import { buildQueryString, type HttpRequest } from "@smithy/core/protocols"
import { Exchange, type Wire } from "./Wire.ts"

export interface RequestHandler {
  readonly handle: (
    request: HttpRequest,
    options?: { readonly abortSignal?: unknown }
  ) => Promise<{ readonly response: unknown }>
}

export const targetOf = ({ hostname, path, port, protocol, query }: HttpRequest): { origin: string; path: string } => {
  const search = buildQueryString(query ?? {})
  return { origin: `${protocol}//${hostname}${port ? `:${port}` : ""}`, path: search ? `${path}?${search}` : path }
}

/** For the calls that the SDK makes itself: to STS and SSO for credentials, and to SQS. */
export const handlerOn = (wire: Wire): RequestHandler => ({
  handle: (request, options) => {
    const abortSignal = options?.abortSignal as AbortSignal | undefined
    let abort: () => void
    return new Promise<{ readonly response: unknown }>((resolve, reject) => {
      const exchange = new Exchange((response) => resolve({ response }), reject)
      abort = () => {
        exchange.abort()
        reject(Object.assign(new Error("The call was aborted"), { name: "AbortError" }))
      }
      if (abortSignal?.aborted) return abort()
      abortSignal?.addEventListener("abort", abort)
      wire({ ...targetOf(request), method: request.method, headers: request.headers, body: request.body }, exchange)
    }).finally(() => abortSignal?.removeEventListener("abort", abort))
  }
})
