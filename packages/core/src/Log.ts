/** The library's logging: a problem is logged when it first shows, and its repeats are counted once a minute. */
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type * as LogLevel from "effect/LogLevel"
import type * as Scope from "effect/Scope"

/** Problems with the same `topic` count as repeats. The first is logged as `<topic>. <detail>`. */
export type Reporter = (level: LogLevel.Severity, topic: string, detail: string) => Effect.Effect<void>

/** A logger that throws must not cost a task its answer. */
export const log = (level: LogLevel.Severity, message: string): Effect.Effect<void> =>
  Effect.catchCause(Effect.logWithLevel(level)(message), () => Effect.void)

// Topics hold error names, which handlers choose.
const maxTopics = 100

/** Closing the scope logs the counts that are still due. */
export const make: Effect.Effect<Reporter, never, Scope.Scope> = Effect.gen(function* () {
  const fork = yield* FiberSet.makeRuntime()
  const repeats = new Map<string, number>()

  const summarise = Effect.fnUntraced(function* (level: LogLevel.Severity, topic: string) {
    const flush = Effect.suspend(() => {
      const count = repeats.get(topic)
      repeats.set(topic, 0)
      return count ? log(level, `${topic}, ${count} more ${count === 1 ? "time" : "times"}`) : Effect.void
    })
    while (true) {
      yield* Effect.onInterrupt(Effect.sleep("1 minute"), () => flush)
      if (repeats.get(topic) === 0) return repeats.delete(topic)
      yield* flush
    }
  })

  return (level, ownTopic, detail) =>
    Effect.suspend(() => {
      const topic = repeats.size < maxTopics || repeats.has(ownTopic) ? ownTopic : "Other problems were seen"
      const count = repeats.get(topic)
      repeats.set(topic, count === undefined ? 0 : count + 1)
      if (count !== undefined) return Effect.void
      fork(summarise(level, topic))
      return log(level, `${ownTopic}. ${detail}`)
    })
})
