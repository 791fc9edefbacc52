import * as Effect from "effect/Effect"

/** Small enough that a batch's events fit well within a subscriber's buffer. */
export const batchSize = 500

/** Acts on each item, and lets subscribers and I/O have a turn between batches. */
export const inBatches = Effect.fnUntraced(function* <A>(
  items: Iterable<A>,
  act: (item: A) => void
): Effect.fn.Return<void> {
  let count = 0
  for (const item of items) {
    act(item)
    if (++count % batchSize === 0) yield* Effect.yieldNow
  }
})
