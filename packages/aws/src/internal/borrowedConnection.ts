/** Connections on a client or a request handler that the user set up, and that may be shared with other code. */
import { SFNClient, type SFNClientConfig } from "@aws-sdk/client-sfn"
import { pollDeadlineMillis } from "@effect-sfn/core/Limits"
import * as Predicate from "effect/Predicate"
import { type Connection, sendWith } from "./Connection.ts"
import { liftSocketCap } from "./socketCap.ts"

/** A client of our own, on the `requestHandler` in the user's options. */
export const configuredConnection = (config: SFNClientConfig): Connection => {
  const client = new SFNClient(config)
  const connection = connectionOn(client, () => Promise.resolve(client))
  return {
    send: connection.send,
    close: async () => {
      await connection.close()
      // A ready-made handler is the user's to close. One that the SDK made from options is ours.
      if (!Predicate.hasProperty(config.requestHandler, "handle")) client.destroy()
    }
  }
}

/** The user's client, or a twin of it if it is bound to another region. */
export const borrowedConnection = (client: SFNClient, region: string): Connection =>
  connectionOn(client, async () =>
    (await client.config.region().catch(() => "")) === region ? client : twin(client, region)
  )

const connectionOn = (owner: SFNClient, pick: () => Promise<SFNClient>): Connection => {
  const lifted = liftSocketCap(owner.config.requestHandler)
  const ready = lifted.then(pick)
  return {
    send: (command) => {
      const controller = new AbortController()
      // Overrides a `requestTimeout` that would cut idle polls short. Core's own deadlines come first.
      const options = { abortSignal: controller.signal, requestTimeout: pollDeadlineMillis + 5000 }
      return { reply: ready.then((client) => sendWith(client, command, options)), abort: () => controller.abort() }
    },
    close: async () => (await lifted).restore()
  }
}

/** Shares the original's credentials, sockets and added middleware, so there is nothing of its own to close. */
const twin = ({ config, middlewareStack }: SFNClient, region: string): SFNClient => {
  const { credentials, logger, maxAttempts, requestHandler, useDualstackEndpoint, useFipsEndpoint } = config
  const client = new SFNClient({
    region,
    credentials,
    logger,
    maxAttempts,
    requestHandler,
    useDualstackEndpoint,
    useFipsEndpoint,
    ...(config.endpoint && { endpoint: config.endpoint }),
    ...(config.customUserAgent && { customUserAgent: config.customUserAgent })
  })
  // Built-in middleware is bound to its client's region, and overrides by name: the twin's own must come last.
  client.middlewareStack.use(middlewareStack.concat(client.middlewareStack))
  return client
}
