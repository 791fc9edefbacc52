/** The default connection: an SDK client that nobody else uses, set up for many long polls and cheap calls. */
import { SFNClient, type SFNClientConfig } from "@aws-sdk/client-sfn"
import { UndiciHttpHandler } from "@smithy/undici-http-handler"
import { type Connection, sendWith } from "./Connection.ts"

type Handle = UndiciHttpHandler["handle"]

export const tunedConnection = (config: SFNClientConfig): Connection => {
  const handler = new UndiciHttpHandler({ dispatcher: { connections: null, allowH2: false } })

  // Passing `send` an abort signal makes it rebuild its middleware, so the signal travels beside the call instead:
  // keyed first by the command's input, then by the HTTP request that is made from it.
  const signals = new WeakMap<object, AbortSignal>()
  const handle: Handle = (request) => handler.handle(request, { abortSignal: signals.get(request)! })
  const client = new SFNClient({ ...config, cacheMiddleware: true, requestHandler: { handle } })
  client.middlewareStack.add(
    (next) => (args) => {
      signals.set(args.request as object, signals.get(args.input)!)
      return next(args)
    },
    { name: "abortSignalMiddleware", step: "deserialize", priority: "low" }
  )

  return {
    send: (command) => {
      const controller = new AbortController()
      signals.set(command.input, controller.signal)
      return { reply: sendWith(client, command), abort: () => controller.abort() }
    },
    close: async () => handler.destroy()
  }
}
