/** Runs a task's handler, and turns however it ends into an answer. */
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Redacted from "effect/Redacted"
import { HandlerInterruptedError, NoResponseSentError, TaskTimeoutError } from "../../Errors.ts"
import { decodeInput, encodeErrorFields, encodeOutput, type ParsedInput } from "../../Payload.ts"
import { TaskResponseToolkit, type Toolkit } from "../../TaskResponseToolkit.ts"
import { CurrentTask } from "../../CurrentTask.ts"
import type { Task } from "./Task.ts"
import { makeToolkit } from "./toolkit.ts"

/** When this returns, the task has its answer or is cancelled. */
export const runHandler = Effect.fnUntraced(function* (task: Task, input: ParsedInput): Effect.fn.Return<void> {
  const { activity, gate, report, run } = task.pool
  if (run.overdue !== undefined) {
    gate.leave(false)
    return task.interrupt(run.overdue)
  }
  let started = false
  const onStart = (): void => {
    if (task.interruption === undefined) gate.leave((started = true))
  }

  const timer =
    activity.timeout && (yield* Effect.forkChild(timeOut(task, activity.timeout), { startImmediately: true }))
  // Detached, so that a handler which ignores interruption can be left behind.
  const handler = yield* Effect.forkDetach(handle(task, input, onStart), { startImmediately: true })
  handler.addObserver(() => {
    if (task.isOpen) task.fail(selfInterrupted())
    Deferred.doneUnsafe(task.handlerOver, Exit.void)
  })
  yield* Deferred.await(task.handlerOver)
  if (timer) timer.interruptUnsafe()
  if (!started) gate.leave(false)
  if (handler.pollUnsafe() !== undefined) return

  handler.interruptUnsafe()
  yield* Effect.timeoutOrElse(Fiber.await(handler), {
    duration: task.cleanupMillis,
    orElse: () =>
      report("Warn", "A handler ignored its interruption", `It was left running after ${task.cleanupMillis / 1000} s.`)
  })
})

const timeOut = (task: Task, millis: number): Effect.Effect<void> =>
  Effect.map(Effect.sleep(millis), () => {
    const message = `The handler did not finish within ${Duration.format(Duration.millis(millis))}`
    task.interrupt(new TaskTimeoutError({ message }))
  })

/** All of the user's code runs here, schemas included, so all of it is subject to interruption. */
const handle = (task: Task, parsed: ParsedInput, onStart: () => void): Effect.Effect<void> => {
  const toolkit = makeToolkit(task)
  return decodeInput(task.pool.activity.input, parsed).pipe(
    Effect.flatMap((input) => {
      onStart()
      task.publish({ _tag: "task:start" })
      return Effect.scoped(call(task, input, toolkit))
    }),
    Effect.flatMap((output) => answerWithOutput(task, output)),
    Effect.catchCause((cause) => answerWithError(task, cause)),
    Effect.updateContext((context: Context.Context<never>) =>
      Context.add(Context.add(context, TaskResponseToolkit, toolkit), CurrentTask, {
        response: () => task.response,
        interruption: () => task.interruption,
        runScope: task.pool.scope,
        allowCleanup: (millis) => Effect.sync(() => void (task.cleanupMillis = Math.max(task.cleanupMillis, millis)))
      } as CurrentTask["Service"])
    )
  )
}

const call = (task: Task, input: unknown, toolkit: Toolkit): Effect.Effect<unknown, unknown> => {
  const { activityArn, taskToken } = task.address
  const { id: taskId, rawInput, worker } = task
  const request = { input, rawInput, activityArn, workerName: worker.name, taskToken: Redacted.make(taskToken), taskId }
  const effect: unknown = task.pool.activity.handler(request, toolkit)
  // The handler's services are in the consumer's type, so they are in this fiber's context.
  if (Effect.isEffect(effect)) return effect as Effect.Effect<unknown, unknown>
  if (effect instanceof Promise) effect.catch(() => {})
  const advice = 'Wrap a generator in Effect.fn. For async handlers, use "effect-sfn/promise".'
  return Effect.die(new TypeError(`The handler must return an Effect. ${advice}`))
}

const answerWithOutput = (task: Task, value: unknown): Effect.Effect<void, unknown> => {
  if (!task.isOpen) return Effect.void
  if (value === undefined) {
    const message =
      "The handler returned undefined without answering. Return a value (null will do) or use the toolkit."
    return Effect.fail(new NoResponseSentError({ message }))
  }
  return Effect.map(encodeOutput(task.pool.activity.output, value), (output) =>
    task.answer({ _tag: "success", output })
  )
}

const answerWithError = (task: Task, cause: Cause.Cause<unknown>): Effect.Effect<void> => {
  const error = Cause.hasInterruptsOnly(cause) ? selfInterrupted() : Cause.squash(cause)
  // The toolkit's report of a lost task, passed on by the handler, has had its event already.
  const { settlement } = task
  if (settlement !== undefined && "error" in settlement && settlement.error === error) return Effect.void
  return Effect.map(encodeErrorFields(task.pool.activity.error, error), (fields) => task.fail(error, fields))
}

const selfInterrupted = (): HandlerInterruptedError =>
  new HandlerInterruptedError({ message: "The handler was interrupted by its own code before it answered" })
