/** What the first and the second signal mean to a command that runs tasks. */
import type { ConsumerCore } from "@effect-sfn/core/ActivityConsumer"
import { killAllGroups } from "@effect-sfn/node/ProcessGroups"
import * as Effect from "effect/Effect"

/** The first signal stops gracefully. The second does not wait. */
export const stopOnSignals = Effect.fnUntraced(function* (
  consumer: ConsumerCore<unknown>,
  nextSignal: Effect.Effect<NodeJS.Signals>,
  stop: { readonly drainPolls: boolean; readonly shutdownTimeout: number; readonly abandonsOverdue: boolean },
  onForced: () => void
): Effect.fn.Return<void> {
  const signal = yield* nextSignal
  const awaited = (yield* consumer.status).pools.flatMap((pool) => [
    ...count(pool.tasks.length, "running task"),
    ...count(stop.drainPolls ? pool.openPolls : 0, "open poll")
  ])
  yield* Effect.forkChild(consumer.stop, { startImmediately: true })
  const wait = `Waiting up to ${stop.shutdownTimeout / 1000} s for ${awaited.join(" and ")}. Signal again to stop now.`
  yield* Effect.log(`${signal}: stopping. ${awaited.length === 0 ? "Nothing to wait for." : wait}`)

  yield* Effect.logWarning(
    `${yield* nextSignal} again: ${stop.abandonsOverdue ? "abandoning" : "failing"} the running tasks`
  )
  onForced()
  yield* Effect.forkChild(consumer.stopNow, { startImmediately: true })
  // The programs get no grace, but are killed only once their tasks' fate is decided.
  yield* Effect.sleep("100 millis")
  killAllGroups()
})

const count = (amount: number, noun: string): ReadonlyArray<string> =>
  amount === 0 ? [] : [`${amount} ${noun}${amount === 1 ? "" : "s"}`]
