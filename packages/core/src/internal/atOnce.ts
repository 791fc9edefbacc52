import * as Effect from "effect/Effect"

/** A change of state and the effect that tells others of it, which no interruption may part. */
export const atOnce = (change: () => Effect.Effect<unknown>): Effect.Effect<void> =>
  Effect.uninterruptible(Effect.suspend(change))
