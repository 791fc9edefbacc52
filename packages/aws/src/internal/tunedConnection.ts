/** The default connection: an SDK client that nobody else uses, set up for many long polls and cheap calls. */
import { SFNClient, type SFNClientConfig } from "@aws-sdk/client-sfn"
import { type Connection, sendWith } from "./Connection.ts"
import { Exchange, HttpTransport, type SignedRequest } from "./HttpTransport.ts"
import { Sha256 } from "./Sha256.ts"

export const tunedConnection = (config: SFNClientConfig): Connection => {
  const transport = new HttpTransport()

  // Passing `send` an abort signal makes it rebuild its middleware, so the way to abort travels beside the call
  // instead: keyed first by the command's input, then by the HTTP request that is made from it.
  const exchanges = new WeakMap<object, Exchange>()
  const handle = (request: SignedRequest) => transport.send(request, exchanges.get(request) ?? new Exchange())
  const client = new SFNClient({ sha256: Sha256, ...config, cacheMiddleware: true, requestHandler: { handle } })
  client.middlewareStack.add(
    (next) => (args) => {
      exchanges.set(args.request as object, exchanges.get(args.input)!)
      return next(args)
    },
    { name: "abortMiddleware", step: "deserialize", priority: "low" }
  )
  dropIdleWork(client, config)

  return {
    send: (command) => {
      const exchange = new Exchange()
      exchanges.set(command.input, exchange)
      return { reply: sendWith(client, command), abort: () => exchange.abort() }
    },
    close: async () => transport.close()
  }
}

/** Work that the SDK does on each call, and that changes nothing unless the user's options ask for it. */
const dropIdleWork = ({ config: resolved, middlewareStack }: SFNClient, config: SFNClientConfig): void => {
  if (config.logger === undefined) middlewareStack.remove("loggerMiddleware")
  if (config.maxAttempts === 1 && config.retryStrategy === undefined) {
    // Other middleware is placed by this name, so it is replaced rather than removed.
    middlewareStack.add((next) => next, {
      name: "retryMiddleware",
      step: "finalizeRequest",
      priority: "high",
      override: true
    })
  }
  if (config.signer === undefined) {
    // A signer asks for current credentials at each signature, so one can serve the region for good.
    const makeSigner = resolved.signer
    let signer: ReturnType<typeof makeSigner> | undefined
    resolved.signer = (scheme) => (signer ??= makeSigner(scheme))
  }
}
