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
  private readonly graceMillis: number
  private readonly clock: Clock.Clock
  private readonly fork: (effect: Effect.Effect<void>) => unknown

  /** A timer fires `graceMillis` after it was seen to be due, however late that was. */
  constructor(millis: number, graceMillis: number, clock: Clock.Clock, fork: DelayLine["fork"]) {
    this.millis = millis
    this.graceMillis = graceMillis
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
    return Effect.gen({ self: this }, function* () {
      for (let [first] = this.entries; first !== undefined; [first] = this.entries) {
        yield* Effect.sleep(Math.ceil(first.dueAt - monotonicMillis(this.clock)))
        const wokeAt = monotonicMillis(this.clock)
        yield* Effect.sleep(this.graceMillis)
        for (const entry of this.entries) {
          if (entry.dueAt > wokeAt) break
          this.fire(entry)
        }
      }
      this.isServed = false
    })
  }

  private fire(entry: Entry): void {
    this.entries.delete(entry)
    entry.action()
  }
}
