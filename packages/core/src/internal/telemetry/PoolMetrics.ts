/** One activity's metrics. Every label value comes from the options or from a fixed list. */
import type * as Context from "effect/Context"
import * as Metric from "effect/Metric"
import type { TaskOutcome } from "../../ActivityEvent.ts"
import type { ActivityArn } from "../../Arn.ts"

type Recorder = (value: number) => void

export interface PoolMetrics {
  readonly tasks: Readonly<Record<TaskOutcome, Recorder>>
  readonly durationSeconds: Recorder
  readonly pollErrors: Recorder
  readonly heartbeatErrors: Recorder
  readonly undelivered: Recorder
  /** These take a change, so that two consumers of one activity add up. */
  readonly runningTasks: Recorder
  readonly openPolls: Recorder
  readonly workers: Recorder
  readonly busyRatio: Recorder
}

const durationBoundaries = [0.01, 0.05, 0.1, 0.5, 1, 5, 15, 60, 300, 900, 3600, 14_400]

export const make = ({ name, region }: ActivityArn, context: Context.Context<never>): PoolMetrics => {
  const attributes = { activity: name, region }
  // A series that starts at zero lets `rate()` and alerts see its first increase.
  const fromZero = (metric: Metric.Metric<number, unknown>): Recorder => {
    metric.modifyUnsafe(0, context)
    return (change) => metric.modifyUnsafe(change, context)
  }
  const counter = (id: string, description: string, labels = {}): Recorder =>
    fromZero(Metric.counter(id, { description, incremental: true, attributes: { ...attributes, ...labels } }))
  const gauge = (id: string, description: string): Recorder => fromZero(Metric.gauge(id, { description, attributes }))
  const tasks = (outcome: TaskOutcome): Recorder => counter("effect_sfn_tasks_total", "Tasks done", { outcome })

  const duration = Metric.histogram("effect_sfn_task_duration_seconds", {
    description: "Time from receiving a task to being done with it",
    boundaries: durationBoundaries,
    attributes
  })
  const busyRatio = Metric.gauge("effect_sfn_busy_ratio", { description: "Share of workers with a task", attributes })
  busyRatio.modifyUnsafe(0, context)

  return {
    tasks: {
      success: tasks("success"),
      failure: tasks("failure"),
      handedOff: tasks("handedOff"),
      cancelled: tasks("cancelled"),
      undelivered: tasks("undelivered")
    },
    durationSeconds: (seconds) => duration.updateUnsafe(seconds, context),
    pollErrors: counter("effect_sfn_poll_errors_total", "Polls that failed"),
    heartbeatErrors: counter("effect_sfn_heartbeat_errors_total", "Heartbeats that failed"),
    undelivered: counter("effect_sfn_undelivered_answers_total", "Answers that Step Functions never confirmed"),
    runningTasks: gauge("effect_sfn_running_tasks", "Tasks received and not done yet"),
    openPolls: gauge("effect_sfn_open_polls", "Polls waiting for a task"),
    workers: gauge("effect_sfn_workers", "Workers that have not stopped"),
    busyRatio: (ratio) => busyRatio.updateUnsafe(ratio, context)
  }
}
