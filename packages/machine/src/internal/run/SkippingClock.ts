/**
 * An execution's clock. It runs with Effect's clock while any branch is busy, and jumps to the next alarm when none is.
 *
 * A branch is busy unless it is inside `sleep`. So no time is skipped while a worker has a task, or while a branch that
 * has just woken is yet to act.
 */
import * as Clock from "effect/Clock"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"

interface Alarm {
  readonly at: number
  /** Alarms for the same moment ring in the order in which they were set. */
  readonly order: number
  readonly ring: () => void
}

/** Sets the moment at which a race ends, in place of any earlier one. */
export type SetDeadline = (at: number) => void

export class SkippingClock {
  private readonly base: Clock.Clock
  private readonly changed = Latch.makeUnsafe()
  /** The next to ring is last. */
  private readonly alarms: Array<Alarm> = []
  private alarmsSet = 0
  private busy = 1
  private skipped = 0

  private constructor(base: Clock.Clock) {
    this.base = base
  }

  /** The caller is the first busy branch. */
  static make(onSkip: (millis: number, now: number) => void): Effect.Effect<SkippingClock, never, Scope.Scope> {
    return Effect.tap(
      Clock.clockWith((base) => Effect.succeed(new SkippingClock(base))),
      (clock) => Effect.forkScoped(Effect.forever(Effect.suspend(() => clock.advance(onSkip))))
    )
  }

  readonly now = (): number => this.base.currentTimeMillisUnsafe() + this.skipped

  sleep(millis: number): Effect.Effect<void> {
    if (millis <= 0) return Effect.void
    return Effect.callback((resume) => {
      const ring = (): void => {
        this.addBusy(+1)
        resume(Effect.void)
      }
      const alarm = this.set(this.now() + millis, ring)
      this.addBusy(-1)
      return Effect.sync(() => {
        this.cancel(alarm)
        this.addBusy(+1)
      })
    })
  }

  /** Runs `work` until the deadline that it sets, and then interrupts it and runs `orElse`. */
  untilDeadline<A, E, A2, E2>(
    work: (setDeadline: SetDeadline) => Effect.Effect<A, E>,
    orElse: Effect.Effect<A2, E2>
  ): Effect.Effect<A | A2, E | E2> {
    return Effect.suspend(() => {
      const rung = Deferred.makeUnsafe<void>()
      let alarm: Alarm | undefined
      let isOpen = true
      const ring = (): void => {
        // Time stands until the race has ended.
        this.addBusy(+1)
        alarm = undefined
        isOpen = false
        Deferred.doneUnsafe(rung, Exit.void)
      }
      const setDeadline: SetDeadline = (at) => {
        if (!isOpen) return
        this.cancel(alarm)
        alarm = this.set(at, ring)
      }
      const close = Effect.sync(() => {
        setDeadline(Infinity)
        isOpen = false
        if (Deferred.isDoneUnsafe(rung)) this.addBusy(-1)
      })
      return Effect.ensuring(Effect.raceFirst(work(setDeadline), Effect.andThen(Deferred.await(rung), orElse)), close)
    })
  }

  /** `Effect.forEach`, with each fiber counted as a branch. A failure interrupts the others, and starts no more. */
  forEach<A, B, E>(
    items: ReadonlyArray<A>,
    concurrency: number,
    work: (item: A, index: number) => Effect.Effect<B, E>
  ): Effect.Effect<Array<B>, E> {
    return Effect.suspend(() => {
      const results: Array<B> = Array.from({ length: items.length })
      const pending = items.entries()
      let branches = Math.max(1, Math.min(concurrency, items.length))
      // The caller's own count goes to the first branch, and comes back from the last.
      const keep = (count: number): void => {
        this.addBusy(count - branches)
        branches = count
      }
      const branch = Effect.gen(function* () {
        for (const [index, item] of pending) results[index] = yield* work(item, index)
        keep(Math.max(1, branches - 1))
      })
      this.addBusy(branches - 1)
      return Effect.replicateEffect(branch, branches, { concurrency: "unbounded", discard: true }).pipe(
        Effect.ensuring(Effect.sync(() => keep(1))),
        Effect.as(results)
      )
    })
  }

  private advance(onSkip: (millis: number, now: number) => void): Effect.Effect<void> {
    this.changed.closeUnsafe()
    const next = this.alarms.at(-1)
    if (next === undefined) return this.changed.await
    const wait = next.at - this.now()
    if (wait > 0 && this.busy > 0) return Effect.raceFirst(this.changed.await, Effect.sleep(wait))
    if (wait > 0) {
      this.skipped += wait
      onSkip(wait, this.now())
    }
    do this.alarms.pop()!.ring()
    while (this.alarms.at(-1)?.at === next.at)
    return Effect.void
  }

  private addBusy(change: number): void {
    if ((this.busy += change) === 0) this.changed.openUnsafe()
  }

  private set(at: number, ring: () => void): Alarm | undefined {
    if (at === Infinity) return undefined
    const alarm = { at, order: this.alarmsSet++, ring }
    this.alarms.splice(this.indexFor(alarm), 0, alarm)
    if (this.alarms.at(-1) === alarm) this.changed.openUnsafe()
    return alarm
  }

  private cancel(alarm: Alarm | undefined): void {
    if (alarm !== undefined) this.alarms.splice(this.indexFor(alarm), 1)
  }

  private indexFor({ at, order }: Alarm): number {
    let [low, high] = [0, this.alarms.length]
    while (low < high) {
      const middle = (low + high) >> 1
      const other = this.alarms[middle]!
      if ((other.at - at || other.order - order) > 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
