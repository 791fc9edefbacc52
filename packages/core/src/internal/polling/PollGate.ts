import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Semaphore from "effect/Semaphore"
import type { ActivitySettings } from "../../ActivitySettings.ts"
import { monotonicMillis } from "../time.ts"

/**
 * Decides when a pool may open a poll: not while it is paused or stopping, and not beyond its rate limit.
 *
 * A task cannot be put back, so the limit is applied before the poll. Each open poll reserves a start in the window.
 */
export class PollGate {
  private readonly open = Latch.makeUnsafe(false)
  private readonly reservationEnded = Latch.makeUnsafe(false)
  private readonly queue = Semaphore.makeUnsafe(1)
  private readonly starts: Array<number> = []
  private reservations = 0
  private readonly limit: ActivitySettings["rateLimit"]
  private readonly clock: Clock.Clock

  /** Waits until `tryEnter` is likely to succeed. */
  readonly await: Effect.Effect<void>

  constructor(limit: ActivitySettings["rateLimit"], clock: Clock.Clock) {
    this.limit = limit
    this.clock = clock
    // Only the first in the queue watches the window, so a free start wakes one worker and not all.
    this.await = limit
      ? Effect.andThen(this.open.await, this.queue.withPermit(this.awaitRoom(limit.per)))
      : this.open.await
  }

  setOpen(open: boolean): void {
    if (open) this.open.openUnsafe()
    else this.open.closeUnsafe()
  }

  tryEnter(): boolean {
    if (!this.open.isOpen() || !this.hasRoom()) return false
    this.reservations++
    return true
  }

  /** Ends the reservation that `tryEnter` made, with a handler starting now or with none. */
  leave(handlerStarted: boolean): void {
    this.reservations--
    if (this.limit === undefined) return
    if (handlerStarted) this.starts.push(monotonicMillis(this.clock))
    this.reservationEnded.openUnsafe()
  }

  private hasRoom(): boolean {
    if (this.limit === undefined) return true
    const windowStart = monotonicMillis(this.clock) - this.limit.per
    while ((this.starts[0] ?? Infinity) <= windowStart) this.starts.shift()
    return this.starts.length + this.reservations < this.limit.tasks
  }

  private awaitRoom(per: number): Effect.Effect<void> {
    return Effect.suspend(() => {
      if (this.hasRoom()) return Effect.void
      this.reservationEnded.closeUnsafe()
      const oldestExpiresIn = (this.starts[0] ?? Infinity) + per - monotonicMillis(this.clock)
      // Rounding can leave no time to wait although there is no room yet.
      const expiry = Effect.sleep(Math.max(Math.ceil(oldestExpiresIn), 1))
      const change = Effect.raceFirst(this.reservationEnded.await, expiry)
      // The yield keeps this worker off the stack of the one that left.
      return change.pipe(Effect.andThen(Effect.yieldNow), Effect.andThen(this.awaitRoom(per)))
    })
  }
}
