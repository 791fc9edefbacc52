/** Polls until a task arrives, and starts it. */
import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import { ActivityClientError, type PolledTask } from "../../ActivityClient.ts"
import { ConsumerFailedError } from "../../Errors.ts"
import * as Backoff from "../Backoff.ts"
import { callWithin, noReply, timeoutError } from "../calls.ts"
import { describe, kindOf } from "../errorKinds.ts"
import { startTask } from "../task/runTask.ts"
import { Task } from "../task/Task.ts"
import { monotonicMillis } from "../time.ts"
import type { WorkerState } from "../WorkerState.ts"
import { explain, setupAdvice } from "./setupAdvice.ts"

/** Emulators and some proxies answer an idle poll at once. Such polls are spaced by about this much. */
const emptyPollSpacingMillis = 1000

/** A new activity can take a moment to appear, so set-up errors get this long before they fail the consumer. */
const setupGraceMillis = 8000
const setupRetryMillis = 1500

const failuresBeforeUnhealthy = 3

/** A worker's failed polls in a row. */
interface Streak {
  attempts: number
  backoff: Backoff.Backoff<ActivityClientError> | undefined
}

/**
 * Fails when `pollRetry` ends. The permit is kept through the waits between polls: otherwise each of a large pool's
 * workers would take its turn at once, and the backoff would slow nothing.
 */
export const takeTask = (worker: WorkerState): Effect.Effect<Task, ActivityClientError> =>
  worker.pool.lanes.poll.permits.withPermit(pollUntilTask(worker))

const pollUntilTask = Effect.fnUntraced(function* (worker: WorkerState): Effect.fn.Return<Task, ActivityClientError> {
  const streak: Streak = { attempts: 0, backoff: undefined }
  while (true) {
    yield* worker.pool.gate.await
    // From the opening of a poll to the start of its task, an interruption would lose the task.
    const taskOrDelay = yield* Effect.uninterruptible(pollOnce(worker, streak))
    if (taskOrDelay instanceof Task) return taskOrDelay
    if (taskOrDelay > 0) yield* Effect.sleep(taskOrDelay)
  }
})

const pollOnce = Effect.fnUntraced(function* (
  worker: WorkerState,
  streak: Streak
): Effect.fn.Return<Task | number, ActivityClientError> {
  const { activity, clock, gate, lanes, run } = worker.pool
  if (worker.status !== "running" || !gate.tryEnter()) return 0
  worker.lastPollOpenedAt = monotonicMillis(clock)
  worker.occupy("polling")
  worker.publish({ _tag: "polling:starting" })

  const request = { activityArn: activity.arn, workerName: worker.name }
  const reply = yield* callWithin<PolledTask | undefined | typeof noReply>(lanes.poll.deadline, () =>
    run.pollsAborted ? Effect.succeed(noReply) : run.client.getActivityTask(request)
  )

  const isAnswered = reply !== noReply && !(reply instanceof ActivityClientError)
  if (isAnswered) {
    streak.attempts = 0
    streak.backoff = undefined
    worker.noteAnsweredPoll()
    worker.publish({ _tag: "polling:success", empty: reply === undefined })
    if (reply !== undefined) return yield* startTask(worker, reply)
  }
  const tookMillis = monotonicMillis(clock) - worker.lastPollOpenedAt
  gate.leave(false)
  worker.occupy("idle")
  if (isAnswered) return emptyPollSpacingMillis * (yield* Random.nextBetween(0.8, 1)) - tookMillis
  // A stop aborts polls by bringing their deadline forward.
  if (reply === noReply && run.pollsAborted) return 0
  return yield* onFailure(worker, streak, reply === noReply ? timeoutError(lanes.poll.deadline) : reply, tookMillis)
})

/** Gives the delay before the next poll, or fails if there is to be none. */
const onFailure = Effect.fnUntraced(function* (
  worker: WorkerState,
  streak: Streak,
  error: ActivityClientError,
  tookMillis: number
): Effect.fn.Return<number, ActivityClientError> {
  const { activity, health, metrics, report } = worker.pool
  const attempt = ++streak.attempts
  const isSetup = kindOf(error) === "setup" || kindOf(error) === "rejected"
  if (!isSetup) health.pollFailed(tookMillis)
  const isUnproven = isSetup && !health.hasWorked
  const delay = isUnproven
    ? yield* setupDelay(worker, error)
    : yield* (streak.backoff ??= Backoff.make(activity.pollRetry))(error)

  worker.noteError(error)
  metrics.pollErrors(+1)
  if (isSetup || attempt >= failuresBeforeUnhealthy || delay === undefined) health.pollsKeepFailing(tookMillis)
  worker.publish({ _tag: "polling:error", error, attempt, willRetry: delay !== undefined })
  // An unproven pool's error is logged when it fails the consumer, or not at all if it was passing.
  if (!isUnproven) {
    yield* report(isSetup ? "Error" : "Warn", `Polling failed with ${error.code}`, explain(error, "GetActivityTask"))
  }
  return delay ?? (yield* error)
})

/** Keeps its own pace, so that the verdict comes in time whatever `pollRetry` is. */
const setupDelay = (worker: WorkerState, error: ActivityClientError): Effect.Effect<number | undefined> => {
  const { activity, clock, health, run } = worker.pool
  health.setupErrorsSince ??= worker.lastPollOpenedAt
  if (monotonicMillis(clock) - health.setupErrorsSince < setupGraceMillis) {
    return Random.nextBetween(setupRetryMillis / 2, setupRetryMillis)
  }
  const message = `Cannot poll ${activity.arn} (${describe(error)}). ${setupAdvice(error, "GetActivityTask")}`
  run.fail(new ConsumerFailedError({ reason: "setup", activityArn: activity.arn, message, cause: error }))
  return Effect.undefined
}
