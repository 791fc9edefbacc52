/** A worker: poll, run the handler, answer, repeat. */
import * as Cause from "effect/Cause"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { ActivityClientError } from "./ActivityClient.ts"
import { takeTask } from "./internal/polling/poll.ts"
import type { Task } from "./internal/task/Task.ts"
import type { WorkerState } from "./internal/WorkerState.ts"

/**
 * Runs until it is interrupted, or fails when its `pollRetry` schedule ends. Either way its scope closes only after
 * every task that it took is done.
 */
export const run = Effect.fnUntraced(function* (enlist: () => WorkerState) {
  const worker = yield* Effect.acquireRelease(Effect.sync(enlist), finish)
  worker.markRunning()
  let previous: Task | undefined
  while (true) {
    const task = yield* takeTask(worker)
    yield* Deferred.await(task.workerFree)
    // The next poll overlaps this task's answer. With only one answer behind a worker, an outage stops the intake.
    if (previous !== undefined) yield* Deferred.await(previous.done)
    previous = task
  }
}, Effect.scoped) as (enlist: () => WorkerState) => Effect.Effect<never, ActivityClientError>

const finish = Effect.fnUntraced(function* (worker: WorkerState, exit: Exit.Exit<unknown, unknown>) {
  worker.markStopping()
  for (const task of worker.tasks) yield* Deferred.await(task.done)
  const isErrored = Exit.isFailure(exit) && !Cause.hasInterruptsOnly(exit.cause)
  worker.markStopped(isErrored ? { _tag: "errored", cause: Cause.squash(exit.cause) } : { _tag: "clean" })
})
