import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"

const names = ["SIGINT", "SIGTERM", "SIGHUP"] as const

/** Takes over the signals that ask for a stop until the scope closes, and gives an effect that waits for the next one. */
export const stopSignals: Effect.Effect<Effect.Effect<NodeJS.Signals>, never, Scope.Scope> = Effect.gen(function* () {
  const received = yield* Queue.unbounded<NodeJS.Signals>()
  let lastAt = -Infinity
  const onSignal = (signal: NodeJS.Signals): void => {
    // Under npm or npx one Ctrl-C arrives twice: from the terminal, and forwarded.
    if (performance.now() - lastAt > 100) Queue.offerUnsafe(received, signal)
    lastAt = performance.now()
  }
  yield* Effect.acquireRelease(
    Effect.sync(() => names.forEach((name) => process.on(name, onSignal))),
    () => Effect.sync(() => names.forEach((name) => process.off(name, onSignal)))
  )
  return Queue.take(received)
})
