/** The workers of one pool during one run, and the rules for adding, retiring and replacing them. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as ActivityWorker from "../ActivityWorker.ts"
import { ConsumerFailedError } from "../Errors.ts"
import * as Backoff from "./Backoff.ts"
import { toClientError } from "./calls.ts"
import { describe } from "./errorKinds.ts"
import { batchSize, inBatches } from "./inBatches.ts"
import type { PoolContext } from "./PoolContext.ts"
import { type Occupation, WorkerState } from "./WorkerState.ts"

/** One of a pool's places. When its worker fails, the next one takes the same seat. */
interface Seat {
  worker?: WorkerState
  fiber?: Fiber.Fiber<void>
}

export class Supervision {
  private readonly seats = new Set<Seat>()
  /** Seats that were retired, until their worker has stopped. After a stop they stay, to show how it ended. */
  private readonly retired = new Set<Seat>()
  private phase: "running" | "stopping" = "running"
  private size = 0
  private handling = 0
  private readonly pool: PoolContext
  private readonly nextName: () => string
  private readonly fork: (seat: Effect.Effect<void>) => Fiber.Fiber<void>

  constructor(pool: PoolContext, nextName: () => string, fork: (seat: Effect.Effect<void>) => Fiber.Fiber<void>) {
    this.pool = pool
    this.nextName = nextName
    this.fork = fork
  }

  workers(): ReadonlyArray<WorkerState> {
    return [...this.seats, ...this.retired].flatMap((seat) => seat.worker ?? [])
  }

  /**
   * Idle workers beyond `size` retire now, and others as they become idle. So no new poll opens until fewer than `size`
   * workers are occupied, and growing again first keeps those that have not gone yet.
   */
  resize(size: number): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      this.size = size
      this.recordBusyRatio()
      let changes = 0
      for (const seat of this.seats) {
        if (this.seats.size <= this.size) break
        if (seat.worker?.occupation === "idle") this.retire(seat)
        if (++changes % batchSize === 0) yield* Effect.yieldNow
      }
      while (this.phase === "running" && this.seats.size < this.size) {
        this.addSeat()
        if (++changes % batchSize === 0) yield* Effect.yieldNow
      }
    }).pipe(Effect.uninterruptible)
  }

  retireAll(): Effect.Effect<void> {
    return Effect.suspend(() => {
      this.phase = "stopping"
      return inBatches(this.seats, (seat) => this.retire(seat))
    })
  }

  private addSeat(): void {
    const seat: Seat = {}
    this.seats.add(seat)
    seat.fiber = this.fork(this.keepOccupied(seat))
    seat.fiber.addObserver(() => {
      if (this.phase === "running") this.retired.delete(seat)
    })
  }

  /** A worker's poll and tasks are safe from interruption, so this takes effect when it has nothing left to lose. */
  private retire(seat: Seat): void {
    if (seat.fiber === undefined || !this.seats.delete(seat)) return
    this.retired.add(seat)
    seat.worker?.markStopping()
    seat.fiber.interruptUnsafe()
  }

  private keepOccupied(seat: Seat): Effect.Effect<void> {
    const { activity, run } = this.pool
    const observer = (worker: WorkerState, previous: Occupation): void => this.onChange(seat, worker, previous)
    return Effect.gen({ self: this }, function* () {
      let backoff = Backoff.make(activity.restart)
      while (true) {
        const cause = yield* Effect.sandbox(
          ActivityWorker.run(() => (seat.worker = new WorkerState(this.nextName(), this.pool, observer)))
        ).pipe(Effect.flip)
        // Only failures in a row count against `restart`.
        if (seat.worker?.lastAnsweredPollAt !== undefined) backoff = Backoff.make(activity.restart)
        const delay = yield* backoff(Cause.squash(cause))
        const error = toClientError(cause)
        if (delay === undefined) {
          const message = `Workers of ${activity.arn} keep failing, and its restart schedule has ended (${describe(error)})`
          const reason = "restartsExhausted"
          return run.fail(new ConsumerFailedError({ reason, activityArn: activity.arn, message, cause: error }))
        }
        yield* Effect.sleep(delay)
      }
    })
  }

  private onChange(seat: Seat, { occupation }: WorkerState, previous: Occupation): void {
    const change = (of: Occupation): number => Number(occupation === of) - Number(previous === of)
    if (change("polling") !== 0) this.pool.metrics.openPolls(change("polling"))
    if (change("handling") !== 0) {
      this.handling += change("handling")
      this.recordBusyRatio()
    }
    if (occupation === "idle" && this.seats.size > this.size) this.retire(seat)
  }

  private recordBusyRatio(): void {
    this.pool.metrics.busyRatio(Math.min(this.handling / this.size, 1))
  }
}
