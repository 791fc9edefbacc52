/** Builds a consumer: its pools, its events, and the rules for starts and stops that race. */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Consumer } from "../ActivityConsumer.ts"
import * as ActivityPoolManager from "../ActivityPoolManager.ts"
import type { ConsumerSettings } from "../ConsumerSettings.ts"
import type { ConsumerFailedError } from "../Errors.ts"
import type { ConsumerStatus } from "../Status.ts"
import { type Connect, ConsumerRun } from "./lifecycle.ts"
import { poolFinder } from "./poolFinder.ts"
import * as EventBus from "./telemetry/EventBus.ts"

/** A consumer whose connection may fail with `E`, as the library's own shells see it. */
export interface ConsumerCore<E> extends Omit<Consumer, "start" | "await"> {
  readonly start: Effect.Effect<void, E>
  readonly await: Effect.Effect<void, E | ConsumerFailedError>
  /** Stops without waiting for handlers: their tasks fail with `WorkerShutdownError`. */
  readonly stopNow: Effect.Effect<void>
  /** A run has begun and not ended. */
  readonly isLive: () => boolean
  readonly bus: EventBus.EventBus
}

export const makeConsumer = Effect.fnUntraced(function* <E>(
  settings: ConsumerSettings,
  connect: Connect<E>
): Effect.fn.Return<ConsumerCore<E>, never, Scope.Scope> {
  // Handlers run with the services of whoever built the consumer, not of whoever starts it.
  const runFork = Effect.runForkWith(yield* Effect.context<never>())
  const events = yield* EventBus.make
  const pools = yield* Effect.forEach(settings.activities, (activity) =>
    ActivityPoolManager.make(activity, settings.workerName, events)
  )

  let run: ConsumerRun<E> | undefined
  let ended = Deferred.makeUnsafe<void, E | ConsumerFailedError>()
  // Of a start and a stop that overlap, the later call wins.
  let wanted: "running" | "stopped" | "closed" = "stopped"

  const launch = (): ConsumerRun<E> => {
    const launched = (run = new ConsumerRun(settings, pools))
    if (Deferred.isDoneUnsafe(ended)) ended = Deferred.makeUnsafe()
    const launchedEnded = ended
    runFork(launched.live(connect), { uninterruptible: true }).addObserver((exit) => {
      launched.state = Exit.isSuccess(exit) ? "stopped" : "failed"
      // A run that had not started can only have failed to connect.
      Deferred.doneUnsafe(launched.started, exit as Exit.Exit<void, E>)
      Deferred.doneUnsafe(launchedEnded, exit)
    })
    return launched
  }

  const awaitEnd = Effect.suspend(() => Deferred.await(ended))

  const startIfWanted: Effect.Effect<void, E> = Effect.suspend(() => {
    if (wanted !== "running") return Effect.void
    if (run?.state === "stopping") return Effect.andThen(Effect.exit(awaitEnd), startIfWanted)
    return Deferred.await((run?.state === "starting" || run?.state === "running" ? run : launch()).started)
  })

  const stop = (hurry: boolean): Effect.Effect<void> =>
    Effect.suspend(() => {
      if (wanted === "running") wanted = "stopped"
      const stopping = ended
      if (run === undefined) Deferred.doneUnsafe(stopping, Exit.void)
      run?.requestStop()
      if (hurry) run?.hurry()
      return Effect.asVoid(Effect.exit(Deferred.await(stopping)))
    })

  yield* Effect.addFinalizer(() => {
    wanted = "closed"
    return stop(false)
  })

  return {
    start: Effect.suspend(() => {
      if (wanted === "closed") return Effect.die(new Error("This consumer is closed. Make a new one."))
      wanted = "running"
      return startIfWanted
    }),
    stop: stop(false),
    stopNow: stop(true),
    isLive: () => run !== undefined && !Deferred.isDoneUnsafe(ended),
    bus: events,
    await: awaitEnd,
    status: Effect.sync((): ConsumerStatus => {
      const state = run?.state ?? "stopped"
      const statuses = pools.map((pool) => pool.snapshot())
      return { state, ready: state === "running" && statuses.every((pool) => pool.healthy), pools: statuses }
    }),
    subscribe: events.subscribe,
    events: Stream.unwrap(events.subscribe),
    pool: poolFinder(pools)
  }
})
