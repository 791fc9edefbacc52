import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { monotonicMillis } from "./time.ts"

interface Entry {
  readonly dueAt: number
  readonly action: () => void
}

/**
 * Timers that all have one length, and so fall due in the order they were set. One sleeping fiber serves them all,
 * which makes a timer that is cancelled, as most deadlines are, nearly free.
 */
export class DelayLine {
  readonly millis: number
  private readonly entries = new Set<Entry>()
  private isServed = false
  private readonly clock: Clock.Clock
  private readonly fork: (effect: Effect.Effect<void>) => unknown

  constructor(millis: number, clock: Clock.Clock, fork: DelayLine["fork"]) {
    this.millis = millis
    this.clock = clock
    this.fork = fork
  }

  /** Sets a timer, and gives the function that cancels it. */
  set(action: () => void): () => void {
    const entry = { dueAt: monotonicMillis(this.clock) + this.millis, action }
    this.entries.add(entry)
    if (!this.isServed) {
      this.isServed = true
      this.fork(this.serve())
    }
    return () => void this.entries.delete(entry)
  }

  /** Makes every timer that is set fall due now. */
  flush(): void {
    for (const entry of this.entries) this.fire(entry)
  }

  private serve(): Effect.Effect<void> {
    return Effect.suspend(() => {
      for (const entry of this.entries) {
        const wait = Math.round(entry.dueAt - monotonicMillis(this.clock))
        if (wait > 0) return Effect.andThen(Effect.sleep(wait), this.serve())
        this.fire(entry)
      }
      this.isServed = false
      return Effect.void
    })
  }

  private fire(entry: Entry): void {
    this.entries.delete(entry)
    entry.action()
  }
}
