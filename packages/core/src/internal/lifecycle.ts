/** One run of a consumer: from starting its pools, through the request to stop, to the last answer. */
import * as Deferred from "effect/Deferred"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { ActivityClient } from "../ActivityClient.ts"
import type { ActivityPoolManager } from "../ActivityPoolManager.ts"
import type { ConsumerSettings } from "../ConsumerSettings.ts"
import { type ConsumerFailedError, WorkerShutdownError } from "../Errors.ts"
import { log } from "../Log.ts"
import type { ConsumerStatus } from "../Status.ts"
import { inBatches } from "./inBatches.ts"
import type { Run } from "./PoolContext.ts"
import type { Task } from "./task/Task.ts"

/** Gives a run its client, along with anything else that should be open for just as long. */
export type Connect<E> = Effect.Effect<ActivityClient["Service"], E, Scope.Scope>

/** The one line that a healthy consumer logs. */
export const announce = ({ activities }: ConsumerSettings): Effect.Effect<void> =>
  log("Info", `Polling ${activities.map(({ name, region }) => `${name} (${region})`).join(", ")}`)

/** How long answers have to get through after the stop's deadline. */
const lastAnswersMillis = 3000

export class ConsumerRun<E> {
  state: ConsumerStatus["state"] = "starting"
  readonly started: Deferred.Deferred<void, E> = Deferred.makeUnsafe()
  private readonly stopRequested = Deferred.makeUnsafe<void, ConsumerFailedError>()
  private readonly hurried = Deferred.makeUnsafe<void>()
  private readonly settings: ConsumerSettings
  private readonly pools: ReadonlyArray<ActivityPoolManager>

  constructor(settings: ConsumerSettings, pools: ReadonlyArray<ActivityPoolManager>) {
    this.settings = settings
    this.pools = pools
  }

  /** Only the first request counts, so an error during a stop does not turn it into a failure. */
  requestStop(error?: ConsumerFailedError): void {
    if (this.state === "starting" || this.state === "running") this.state = "stopping"
    Deferred.doneUnsafe(this.stopRequested, error ? Exit.fail(error) : Exit.void)
  }

  /** Brings the stop's deadline forward to now. */
  hurry(): void {
    Deferred.doneUnsafe(this.hurried, Exit.void)
  }

  /** Must not be interrupted: it ends when a stop has been requested and carried out. */
  live(connect: Connect<E>): Effect.Effect<void, E | ConsumerFailedError> {
    return Effect.gen({ self: this }, function* () {
      const run: Run = {
        client: yield* connect,
        pollsAborted: false,
        overdue: undefined,
        fail: (error) => this.requestStop(error)
      }
      // A paused consumer has no socket or timer of its own to keep the process alive.
      yield* Effect.forkScoped(Effect.forever(Effect.sleep("3 weeks")))
      for (const pool of this.pools) if (this.state === "starting") yield* pool.start(run)
      if (this.state === "starting") this.state = "running"
      yield* Deferred.succeed(this.started, undefined)

      const verdict = yield* Effect.exit(Deferred.await(this.stopRequested))
      for (const pool of this.pools) pool.stopIntake()
      if (Exit.isFailure(verdict)) yield* Effect.catch(verdict, (error) => log("Error", error.message))
      yield* this.shutDown(run)
      return yield* verdict
    }).pipe(Effect.scoped)
  }

  private shutDown(run: Run): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      // The request may have come from inside a worker, which must finish its step first.
      yield* Effect.yieldNow
      for (const pool of this.pools) yield* pool.retireWorkers
      if (!this.settings.drainPolls) this.abortPolls(run)
      const deadline = yield* Effect.forkChild(this.enforceDeadline(run), { startImmediately: true })
      for (const pool of this.pools) yield* pool.awaitStopped
      deadline.interruptUnsafe()
    })
  }

  private tasks(): ReadonlyArray<Task> {
    return this.pools.flatMap((pool) => pool.tasks())
  }

  private abortPolls(run: Run): void {
    run.pollsAborted = true
    for (const pool of this.pools) pool.abortPolls()
  }

  private enforceDeadline(run: Run): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      yield* Effect.raceFirst(Effect.sleep(this.settings.shutdownTimeout), Deferred.await(this.hurried))
      const patience = Deferred.isDoneUnsafe(this.hurried)
        ? "was told not to wait"
        : `waited ${Duration.format(Duration.millis(this.settings.shutdownTimeout))}`
      const overdue = new WorkerShutdownError({ message: `The worker is stopping, and ${patience} for the handler` })
      run.overdue = overdue
      this.abortPolls(run)
      yield* inBatches(this.tasks(), (task) => task.interrupt(overdue))

      yield* Effect.sleep(lastAnswersMillis)
      yield* inBatches(this.tasks(), (task) => task.giveUp("the consumer stopped first"))
    })
  }
}
