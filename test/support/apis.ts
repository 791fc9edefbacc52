/** Starts a consumer through either API from the same options, so that one suite covers both. */
import { Effect, Exit, Layer, Logger, Scope, Stream } from "effect"
import { Activity, ActivityConsumer, SfnActivityClient } from "effect-sfn"
import { createConsumer } from "effect-sfn/promise"
import { onTestFinished } from "vitest"
import { arn, recordingLogger } from "./harness.ts"

const viaEffect = async ({ activities, client, ...options }, events, logs) => {
  const toEffect = ({ handler, ...activity }) =>
    Activity.make({
      ...activity,
      handler: (request) =>
        Effect.tryPromise({ try: async (signal) => handler(request, { signal }), catch: (error) => error })
    })
  const layer = ActivityConsumer.layer({ ...options, activities: activities.map(toEffect), autoStart: false }).pipe(
    Layer.provide(client?.send ? SfnActivityClient.layerFromClient(client) : SfnActivityClient.layer(client)),
    Layer.provide(Logger.layer([recordingLogger(logs)]))
  )
  const scope = Scope.makeUnsafe()
  const consumer = await Effect.runPromise(
    Effect.provide(ActivityConsumer, await Effect.runPromise(Layer.buildWithScope(layer, scope)))
  )
  const stream = await Effect.runPromise(Scope.provide(consumer.subscribe, Scope.makeUnsafe()))
  Effect.runFork(Stream.runForEach(stream, (event) => Effect.sync(() => events.push(event))))
  await Effect.runPromise(consumer.start)
  return {
    stop: () => Effect.runPromise(Scope.close(scope, Exit.void)),
    done: () => Effect.runPromise(consumer.await),
    status: () => Effect.runSync(consumer.status)
  }
}

const viaPromises = async (options, events, logs) => {
  const logger = ({ level, message }) => logs.push({ level: level[0].toUpperCase() + level.slice(1), text: message })
  const consumer = createConsumer({ ...options, logger })
  void (async () => {
    for await (const event of consumer.events) events.push(event)
  })()
  await consumer.start()
  return { stop: consumer.stop, done: () => consumer.done, status: consumer.status }
}

const recording =
  (start) =>
  async (client, activity = {}, options = {}) => {
    const events = []
    const logs = []
    const activities = [activity].flat().map((each) => ({ arn, handler: ({ input }) => input, ...each }))
    const consumer = await start({ client, activities, shutdown: { timeout: 0 }, ...options }, events, logs)
    onTestFinished(consumer.stop)
    return {
      ...consumer,
      of: (tag) => events.filter((event) => event._tag === tag),
      problems: () => logs.filter(({ level }) => level !== "Info")
    }
  }

export const apis = [
  { api: "the Effect API", start: recording(viaEffect) },
  { api: "the promise API", start: recording(viaPromises) }
]
