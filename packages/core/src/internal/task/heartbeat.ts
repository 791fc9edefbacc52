/** Tells the service that a task is alive. A refused heartbeat is also the only way to learn that it was cancelled. */
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import type { ActivityClientError } from "../../ActivityClient.ts"
import { TaskCancelledError } from "../../Errors.ts"
import { attemptTaskCall } from "../calls.ts"
import { kindOf } from "../errorKinds.ts"
import { explain } from "../polling/setupAdvice.ts"
import { monotonicMillis } from "../time.ts"
import type { Task } from "./Task.ts"

/** The first gap is spread widely, so that tasks which arrived in a burst do not all beat in one. */
export const earliestShare = 0.4
/** A gap stops short of the `heartbeat` option, which leaves time for the call to arrive. */
const latestShare = 0.95

/** Keeps the task alive until it is settled. */
export const startHeartbeats = (task: Task): void => {
  const { activity, firstHeartbeats } = task.pool
  const interval = activity.heartbeat
  if (interval === undefined || firstHeartbeats === undefined) return
  task.heartbeatDueAt = task.receivedAt + interval * latestShare
  task.whenSettled(firstHeartbeats.set(() => task.runUntilSettled(keepAlive(task, interval))))
}

/** Gaps run from start to start, so a slow reply does not stretch them. */
const keepAlive = Effect.fnUntraced(function* (task: Task, interval: number): Effect.fn.Return<never> {
  const { clock } = task.pool
  yield* warnIfStalled(task)
  let lastSentAt = task.receivedAt
  let failures = 0
  let shortestShare = earliestShare
  while (true) {
    // A lost heartbeat is made up for sooner, but repeated losses ease back to the usual pace.
    const gap = failures === 1 ? interval / 4 : failures === 2 ? interval / 2 : interval
    const now = monotonicMillis(clock)
    task.heartbeatDueAt = Math.max(now, lastSentAt + gap * (yield* Random.nextBetween(shortestShare, latestShare)))
    shortestShare = 0.8
    yield* Effect.sleep(Math.floor(task.heartbeatDueAt - now))
    yield* warnIfStalled(task)
    lastSentAt = monotonicMillis(clock)
    task.heartbeatDueAt = Infinity
    const error = yield* sendHeartbeat(task)
    const kind = error && kindOf(error)
    failures = kind === "unknown" || kind === "throttled" ? failures + 1 : 0
  }
})

/** Sends one heartbeat, acts on its reply, and gives its error, if any. */
export const sendHeartbeat = Effect.fnUntraced(function* (
  task: Task
): Effect.fn.Return<ActivityClientError | undefined> {
  const { lanes, metrics, report, run } = task.pool
  const error = yield* attemptTaskCall(lanes.heartbeat, task.address.taskToken, () =>
    task.settlement === undefined ? run.client.sendTaskHeartbeat(task.address) : Effect.void
  )
  // "Gone" after an answer may only mean that the answer got there first. The answer's own reply will tell.
  if (task.settlement !== undefined || (error && kindOf(error) === "gone" && !task.isOpen)) return undefined
  task.publish({ _tag: "task:heartbeat", error })
  if (error === undefined) return undefined

  // LocalStack refuses a live task's heartbeat with InvalidToken when its state has no HeartbeatSeconds.
  if (kindOf(error) === "gone" && error.code !== "InvalidToken") {
    const reason = cancellation(task, error)
    task.cancel(reason)
    task.interrupt(reason)
    return error
  }
  task.worker.noteError(error)
  metrics.heartbeatErrors(+1)
  yield* report(
    "Warn",
    `A heartbeat failed with ${error.code}`,
    `The task goes on. ${explain(error, "SendTaskHeartbeat")}`
  )
  return error
})

export const cancellation = (task: Task, cause: ActivityClientError): TaskCancelledError => {
  const { heartbeat } = task.pool.activity
  const setting = heartbeat === undefined ? "off" : `${heartbeat / 1000} s`
  const message =
    `Step Functions no longer has task ${task.id} (${cause.code}). Likely causes: its execution was stopped, the ` +
    `state's TimeoutSeconds passed, or the heartbeat option (${setting}) is longer than the state's HeartbeatSeconds.`
  return new TaskCancelledError({ message, cause })
}

/** A heartbeat that is well overdue shows that something blocked the event loop. */
export const warnIfStalled = (task: Task): Effect.Effect<void> => {
  const { activity, clock, report } = task.pool
  const lateMillis = monotonicMillis(clock) - task.heartbeatDueAt
  const toleratedMillis = Math.min(Math.max((activity.heartbeat ?? 0) / 4, 250), 5000)
  if (lateMillis < toleratedMillis) return Effect.void
  task.heartbeatDueAt = Infinity
  return report(
    "Warn",
    "The event loop stalled",
    `A heartbeat is ${(lateMillis / 1000).toFixed(1)} s late. Move heavy work to a thread or command handler.`
  )
}
