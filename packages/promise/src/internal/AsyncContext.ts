/**
 * The async context in which the user's code runs.
 *
 * A fiber takes on the context of whoever forks or wakes it, which may be a web request that resized the pool. Tasks
 * must not see that request's user or transaction, so each one begins in the context in which the consumer started.
 */
import { AsyncResource } from "node:async_hooks"
import * as Context from "effect/Context"

/** Calls `run` at once, in some async context. */
export type Enter = <A>(run: () => A) => A

export const asItIs: Enter = (run) => run()

/** Enters the caller's context later. Each entry gets a copy, so that its `enterWith` reaches no other. */
export const capture = (): Enter => {
  const captured = new AsyncResource("effect-sfn")
  return (run) => captured.runInAsyncScope(() => new AsyncResource("effect-sfn").runInAsyncScope(run))
}

/** Runs the user's outermost function in the task's context. Promises carry it on from there. */
export const EnterTask: Context.Reference<Enter> = Context.Reference("effect-sfn/EnterTask", {
  defaultValue: () => asItIs
})
