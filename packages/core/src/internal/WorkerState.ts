import type { ActivityClientError } from "../ActivityClient.ts"
import type { ExitOutput, LastError, WorkerStatus } from "../Status.ts"
import type { PoolContext } from "./PoolContext.ts"
import type { Task } from "./task/Task.ts"
import type { WorkerDraft } from "./telemetry/EventBus.ts"
import { monotonicMillis } from "./time.ts"

/** An idle worker holds nothing that it could lose. */
export type Occupation = "idle" | "polling" | "handling"

export interface WorkerObserver {
  /** Called after a worker's occupation has changed. */
  (worker: WorkerState, previous: Occupation): void
}

/** What is known about one worker. Each change publishes its event in the same step. */
export class WorkerState {
  readonly name: string
  readonly pool: PoolContext
  /** The task in hand, and at most one earlier task whose answer is still on its way. */
  readonly tasks: Set<Task> = new Set()
  status: WorkerStatus["status"] = "starting"
  exitOutput: ExitOutput | undefined
  occupation: Occupation = "idle"
  /** On the monotonic clock. */
  lastPollOpenedAt = 0
  lastAnsweredPollAt: number | undefined
  private lastError: LastError | undefined
  private readonly observer: WorkerObserver

  constructor(name: string, pool: PoolContext, observer: WorkerObserver) {
    this.name = name
    this.pool = pool
    this.observer = observer
    pool.metrics.workers(+1)
    this.publish({ _tag: "worker:starting" })
  }

  publish(draft: WorkerDraft): void {
    this.pool.events.publish(this.pool.activity.arn, this.name, draft)
  }

  markRunning(): void {
    if (this.status !== "starting") return
    this.status = "running"
    this.publish({ _tag: "worker:running" })
  }

  markStopping(): void {
    if (this.status === "stopping" || this.status === "stopped") return
    this.status = "stopping"
    this.publish({ _tag: "worker:stopping" })
  }

  markStopped(exitOutput: ExitOutput): void {
    this.status = "stopped"
    this.exitOutput = exitOutput
    this.pool.metrics.workers(-1)
    this.publish({ _tag: "worker:stopped", exitOutput })
  }

  occupy(occupation: Occupation): void {
    const previous = this.occupation
    this.occupation = occupation
    this.observer(this, previous)
  }

  noteAnsweredPoll(): void {
    this.lastAnsweredPollAt = this.pool.clock.currentTimeMillisUnsafe()
    this.pool.health.pollAnswered(this.lastAnsweredPollAt)
  }

  noteError({ code, message }: ActivityClientError): void {
    this.lastError = { time: this.pool.clock.currentTimeMillisUnsafe(), code, message }
    this.pool.health.lastError = this.lastError
  }

  snapshot(): WorkerStatus {
    const now = monotonicMillis(this.pool.clock)
    return {
      name: this.name,
      status: this.status,
      exitOutput: this.exitOutput,
      openPolls: this.occupation === "polling" ? 1 : 0,
      tasks: Array.from(this.tasks, (task) => ({
        taskId: task.id,
        workerName: this.name,
        ageMillis: Math.round(now - task.receivedAt)
      })),
      lastAnsweredPollAt: this.lastAnsweredPollAt,
      lastError: this.lastError
    }
  }
}
