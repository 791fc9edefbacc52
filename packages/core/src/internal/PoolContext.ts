import type * as Clock from "effect/Clock"
import type * as Scope from "effect/Scope"
import type { ActivityClient } from "../ActivityClient.ts"
import type { ActivitySettings } from "../ActivitySettings.ts"
import type { ConsumerFailedError, WorkerShutdownError } from "../Errors.ts"
import type { Reporter } from "../Log.ts"
import type { DelayLine } from "./DelayLine.ts"
import type { Lanes } from "./Lanes.ts"
import type { PollGate } from "./polling/PollGate.ts"
import type { PoolHealth } from "./polling/PoolHealth.ts"
import type { EventBus } from "./telemetry/EventBus.ts"
import type { PoolMetrics } from "./telemetry/PoolMetrics.ts"

/** What a consumer gives its pools for one run, from a start to the next stop. */
export interface Run {
  readonly client: ActivityClient["Service"]
  /** Set once open polls are to be aborted. */
  pollsAborted: boolean
  /** Set once the stop's deadline has passed. */
  overdue: WorkerShutdownError | undefined
  /** Stops the consumer with this error. */
  readonly fail: (error: ConsumerFailedError) => void
}

/** What the workers and tasks of one pool share. */
export interface PoolContext {
  readonly run: Run
  /** Closes when the run has ended. For what handlers share between tasks. */
  readonly scope: Scope.Scope
  readonly activity: ActivitySettings
  readonly clock: Clock.Clock
  readonly events: EventBus
  readonly metrics: PoolMetrics
  readonly report: Reporter
  readonly health: PoolHealth
  readonly gate: PollGate
  readonly lanes: Lanes
  /** Wakes a task shortly before its first heartbeat. Most tasks are done by then, and never need a fiber for it. */
  readonly firstHeartbeats: DelayLine | undefined
  readonly nextTaskId: () => string
}
