/** The workers of one activity ARN, as a supervised fiber set. A pool keeps its size and pause across stops. */
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import * as Random from "effect/Random"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import { type ActivitySettings, maxWorkers } from "./ActivitySettings.ts"
import type { InvalidOptionsError } from "./Errors.ts"
import { DelayLine } from "./internal/DelayLine.ts"
import { makeLanes } from "./internal/Lanes.ts"
import { PollGate } from "./internal/polling/PollGate.ts"
import { PoolHealth } from "./internal/polling/PoolHealth.ts"
import type { PoolContext, Run } from "./internal/PoolContext.ts"
import { Supervision } from "./internal/Supervision.ts"
import { earliestShare } from "./internal/task/heartbeat.ts"
import type { Task } from "./internal/task/Task.ts"
import type { EventBus } from "./internal/telemetry/EventBus.ts"
import * as PoolMetrics from "./internal/telemetry/PoolMetrics.ts"
import { monotonicMillis } from "./internal/time.ts"
import { limits } from "./Limits.ts"
import * as Reporter from "./Log.ts"
import * as Options from "./Options.ts"
import type { PoolStatus } from "./Status.ts"
import { cut } from "./Text.ts"

/** Live control of one activity's workers. Each call is safe at any moment, and none loses a task. */
export interface Pool {
  /** Opens no more polls. Those that are open are left to end, and a task that one brings is run. */
  readonly pause: Effect.Effect<void>
  readonly resume: Effect.Effect<void>
  /** New workers run when this returns. Surplus ones leave as their poll or task ends. */
  readonly resize: (workers: number) => Effect.Effect<void, InvalidOptionsError>
  readonly status: Effect.Effect<PoolStatus>
}

/** A pool as its consumer drives it. */
export interface ActivityPoolManager {
  readonly activity: ActivitySettings
  readonly controls: Pool
  /** Returns once every worker runs. */
  readonly start: (run: Run) => Effect.Effect<void, never, Scope.Scope>
  /** From this call on, no poll opens. */
  readonly stopIntake: () => void
  readonly retireWorkers: Effect.Effect<void>
  readonly abortPolls: () => void
  readonly awaitStopped: Effect.Effect<void>
  readonly tasks: () => ReadonlyArray<Task>
  readonly snapshot: () => PoolStatus
}

/** What a pool holds from one start to the next. */
interface CurrentRun {
  readonly context: PoolContext
  readonly fibers: FiberSet.FiberSet<void, never>
  readonly supervision: Supervision
}

export const make = Effect.fnUntraced(function* (
  activity: ActivitySettings,
  namePrefix: string,
  events: EventBus
): Effect.fn.Return<ActivityPoolManager> {
  const clock = yield* Clock.Clock
  const metrics = PoolMetrics.make(activity, yield* Effect.context<never>())
  const gate = new PollGate(activity.rateLimit, clock)
  const health = new PoolHealth()
  const nextName = workerNames(`${namePrefix}-${activity.name}`)
  const lasting = { activity, clock, events, metrics, health, gate, nextTaskId: taskIds(yield* Random.next) }

  let phase: "running" | "stopping" | "stopped" = "stopped"
  let paused = false
  let size = activity.workers
  let current: CurrentRun | undefined

  const updateGate = (): void => gate.setOpen(phase === "running" && !paused)
  const setPaused = (value: boolean): Effect.Effect<void> =>
    Effect.sync(() => {
      paused = value
      updateGate()
    })

  const start = Effect.fnUntraced(
    function* (run: Run) {
      const report = yield* Reporter.make
      const fibers = yield* FiberSet.make<void, never>()
      const forkTimer = yield* FiberSet.makeRuntime()
      const lanes = makeLanes(activity, clock, forkTimer)
      const firstHeartbeats =
        activity.heartbeat === undefined
          ? undefined
          : new DelayLine(activity.heartbeat * earliestShare, 0, clock, forkTimer)
      const context = { ...lasting, run, scope: yield* Effect.scope, report, lanes, firstHeartbeats }
      const supervision = new Supervision(context, nextName, yield* FiberSet.runtime(fibers)())
      current = { context, fibers, supervision }
      phase = "running"
      health.reset()
      updateGate()
      yield* supervision.resize(size)
    },
    Effect.annotateLogs("activity", activity.name)
  )

  const snapshot = (): PoolStatus => {
    const states = current?.supervision.workers() ?? []
    const workers = states.map((worker) => worker.snapshot())
    const polling = states.filter((worker) => worker.occupation === "polling")
    const now = monotonicMillis(clock)
    const oldestPollMillis = polling.reduce((oldest, worker) => Math.max(oldest, now - worker.lastPollOpenedAt), 0)
    return {
      activityArn: activity.arn,
      activityName: activity.name,
      state: phase === "running" && paused ? "paused" : phase,
      healthy: paused || health.isHealthy(oldestPollMillis),
      size,
      openPolls: polling.length,
      tasks: workers.flatMap((worker) => worker.tasks),
      lastAnsweredPollAt: health.lastAnsweredPollAt,
      lastError: health.lastError,
      workers
    }
  }

  return {
    activity,
    controls: {
      pause: setPaused(true),
      resume: setPaused(false),
      resize: (workers) =>
        Effect.flatMap(checkSize(activity, workers), () => {
          size = workers
          return (phase === "running" && current?.supervision.resize(size)) || Effect.void
        }),
      status: Effect.sync(snapshot)
    },
    start,
    stopIntake: () => {
      if (phase === "running") phase = "stopping"
      updateGate()
    },
    retireWorkers: Effect.suspend(() => current?.supervision.retireAll() ?? Effect.void),
    abortPolls: () => current?.context.lanes.poll.deadline.flush(),
    awaitStopped: Effect.gen(function* () {
      if (current !== undefined) yield* FiberSet.awaitEmpty(current.fibers)
      phase = "stopped"
    }),
    tasks: () => current?.supervision.workers().flatMap((worker) => [...worker.tasks]) ?? [],
    snapshot
  }
})

const checkSize = ({ name }: ActivitySettings, workers: number): Effect.Effect<unknown, InvalidOptionsError> =>
  Options.checked(() =>
    Options.read(Schema.Struct({ workers: Options.integer(1, maxWorkers) }), { workers }, `activity "${name}"`)
  )

/** The number is what tells workers apart, so it is the stem that gets cut. */
const workerNames = (stem: string): (() => string) => {
  let count = 0
  return () => {
    const suffix = `-${++count}`
    return cut(stem, limits.workerName - suffix.length) + suffix
  }
}

/** Ids say nothing about the token. The random part tells pools and processes apart. */
const taskIds = (random: number): (() => string) => {
  const prefix = random.toString(36).slice(2, 8)
  let count = 0
  return () => `${prefix}-${++count}`
}
