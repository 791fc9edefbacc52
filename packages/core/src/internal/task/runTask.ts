/** One task from `task:received` to `task:done`, in a fiber of its own. */
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import type { PolledTask } from "../../ActivityClient.ts"
import {
  HandlerInterruptedError,
  NoResponseSentError,
  OutputTooLargeError,
  TaskTimeoutError,
  WorkerShutdownError
} from "../../Errors.ts"
import { log } from "../../Log.ts"
import { type ParsedInput, parseInput } from "../../Payload.ts"
import { framesOf, isError, messageOf, nameOf } from "../../Thrown.ts"
import { errorName } from "../failure.ts"
import * as TaskSpan from "../telemetry/taskSpan.ts"
import { monotonicMillis } from "../time.ts"
import type { WorkerState } from "../WorkerState.ts"
import { deliver } from "./deliver.ts"
import { startHeartbeats } from "./heartbeat.ts"
import { runHandler } from "./runHandler.ts"
import { type Settlement, Task } from "./Task.ts"

/** Nothing can interrupt a task's fiber. It always ends by itself, and its worker does not stop before it has. */
export const startTask = (worker: WorkerState, polled: PolledTask): Effect.Effect<Task> =>
  Effect.withFiber(({ context }) => {
    const task = new Task(worker, polled, context, deliver)
    worker.tasks.add(task)
    worker.occupy("handling")
    task.pool.metrics.runningTasks(+1)
    task.publish({ _tag: "task:received", rawInput: task.rawInput })
    return Effect.as(Effect.forkDetach(runTask(task), { startImmediately: true, uninterruptible: true }), task)
  })

const runTask = Effect.fnUntraced(function* (task: Task) {
  const input = parseInput(task.rawInput)
  const span = yield* TaskSpan.open(task, input)
  const { context } = task
  const annotations = {
    ...Context.get(context, References.CurrentLogAnnotations),
    worker: task.worker.name,
    taskId: task.id
  }
  task.context = Context.add(
    Context.add(context, Tracer.ParentSpan, span),
    References.CurrentLogAnnotations,
    annotations
  )
  const settlement = yield* Effect.setContext(answerTask(task, input), task.context)
  yield* TaskSpan.close(span, settlement, task.pool.clock)
  finish(task, settlement)
})

const answerTask = Effect.fnUntraced(function* (task: Task, input: ParsedInput) {
  startHeartbeats(task)
  task.whenSettled((settlement) => logSettlement(task, settlement))
  yield* runHandler(task, input)
  task.worker.occupy("idle")
  Deferred.doneUnsafe(task.workerFree, Exit.void)

  const settlement = yield* Deferred.await(task.settled)
  if (task.errored !== undefined) yield* logError(task, task.errored.error, settlement)
  return settlement
})

const finish = (task: Task, { _tag: outcome }: Settlement): void => {
  const { clock, metrics } = task.pool
  const durationMillis = monotonicMillis(clock) - task.receivedAt
  task.worker.tasks.delete(task)
  metrics.runningTasks(-1)
  metrics.tasks[outcome](+1)
  metrics.durationSeconds(durationMillis / 1000)
  if (outcome === "undelivered") metrics.undelivered(+1)
  task.publish({ _tag: "task:done", outcome, durationMillis })
  Deferred.doneUnsafe(task.done, Exit.void)
}

/** An undelivered answer is never summarised: each one is an execution that someone may have to look at. */
const logSettlement = ({ context, pool }: Task, settlement: Settlement): void => {
  if (settlement._tag !== "undelivered" && settlement._tag !== "cancelled") return
  const { message } = settlement.error
  Effect.runForkWith(context)(
    settlement._tag === "undelivered" ? log("Error", message) : pool.report("Warn", "A task was cancelled", message)
  )
}

/** The library's errors whose messages quote nothing of the payload. */
const safeToLog = [
  HandlerInterruptedError,
  NoResponseSentError,
  OutputTooLargeError,
  TaskTimeoutError,
  WorkerShutdownError
]

/** Logs the error's name and frames. Its message may quote the payload, so that goes to Step Functions only. */
const logError = (task: Task, error: unknown, settlement: Settlement): Effect.Effect<void> => {
  const name = errorName(nameOf(error))
  const wasSent = settlement._tag === "failure" && settlement.error === name
  const whereabouts = wasSent ? "Its message is in the failure's cause." : `The task's outcome is "${settlement._tag}".`
  const detail = isError(error) && safeToLog.some((type) => error instanceof type) ? messageOf(error) : whereabouts
  return task.pool.report("Warn", `A task ended with ${name}`, [detail, ...framesOf(error).slice(0, 5)].join("\n"))
}
