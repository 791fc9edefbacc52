/** Gets a task's answer to the service, through outages and refusals. */
import * as Effect from "effect/Effect"
import type { ActivityClientError } from "../../ActivityClient.ts"
import { OutputRejectedError } from "../../Errors.ts"
import type { TaskResponse } from "../../TaskResponseToolkit.ts"
import * as Backoff from "../Backoff.ts"
import { attemptTaskCall } from "../calls.ts"
import { describe, kindOf } from "../errorKinds.ts"
import { fromThrown } from "../failure.ts"
import { explain } from "../polling/setupAdvice.ts"
import { cancellation, warnIfStalled } from "./heartbeat.ts"
import type { Task } from "./Task.ts"

type Sendable = Exclude<TaskResponse, { readonly _tag: "handedOff" }>

/** Settles the task with what became of its answer. */
export const deliver = Effect.fnUntraced(function* (task: Task, first: TaskResponse): Effect.fn.Return<void> {
  // A handler that blocked the event loop answers before its overdue heartbeat has a chance to notice.
  yield* warnIfStalled(task)
  if (first._tag === "handedOff") return task.settle(first)

  const { activity, lanes, report } = task.pool
  const backoff = Backoff.make(activity.answerRetry)
  let response = first
  while (true) {
    const wasUncertain = task.mayHaveArrived
    const error = yield* attemptTaskCall(lanes.answer, task.address.taskToken, () => {
      task.mayHaveArrived = true
      return send(task, response)
    })
    if (error === undefined) return task.settle(response)

    const kind = kindOf(error)
    task.mayHaveArrived = wasUncertain || kind === "unknown"
    if (kind === "gone") {
      // If an earlier attempt arrived and only its reply was lost, the resend is refused in just this way.
      if (!task.mayHaveArrived) return task.cancel(cancellation(task, error))
      return task.giveUp(`an attempt got no clear reply, and the next found the task closed (${error.code})`, error)
    }

    task.worker.noteError(error)
    const call = response._tag === "success" ? "SendTaskSuccess" : "SendTaskFailure"
    yield* report("Warn", `${call} failed with ${error.code}`, explain(error, call))

    const delay = kind === "rejected" ? undefined : yield* backoff(error)
    if (delay !== undefined) {
      yield* Effect.sleep(delay)
      continue
    }
    const isRefused = kind === "rejected" || (kind === "setup" && response._tag === "success")
    const plainer = isRefused ? plainerThan(task, response, error) : undefined
    if (plainer === undefined) return task.giveUp(describe(error), error)
    response = plainer
  }
})

const send = ({ address, pool }: Task, response: Sendable): Effect.Effect<void, ActivityClientError> =>
  response._tag === "success"
    ? pool.run.client.sendTaskSuccess({ ...address, output: response.output })
    : pool.run.client.sendTaskFailure({ ...address, error: response.error, cause: response.cause })

/** Any answer beats a hanging execution. The last resort, a failure with no name and no cause, needs no KMS key. */
const plainerThan = (task: Task, refused: Sendable, cause: ActivityClientError): Sendable | undefined => {
  if (refused._tag === "success") {
    task.rejection = new OutputRejectedError({ message: `Step Functions refused the output (${describe(cause)})` })
    task.fail(task.rejection)
    return fromThrown(task.rejection)
  }
  if (refused.cause !== undefined) return { ...refused, cause: undefined }
  return refused.error === undefined ? undefined : { ...refused, error: undefined }
}
