import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { PolledTask, TaskAddress } from "../../ActivityClient.ts"
import {
  type OutputRejectedError,
  ResponseNotDeliveredError,
  type TaskCancelledError,
  type TaskTimeoutError,
  type WorkerShutdownError
} from "../../Errors.ts"
import type { TaskResponse } from "../../TaskResponseToolkit.ts"
import { type Fields, fromThrown } from "../failure.ts"
import type { PoolContext } from "../PoolContext.ts"
import type { Draft, WorkerDraft } from "../telemetry/EventBus.ts"
import { monotonicMillis } from "../time.ts"
import type { WorkerState } from "../WorkerState.ts"

/** Why the library interrupts a handler. */
export type Interruption = TaskCancelledError | TaskTimeoutError | WorkerShutdownError

/** What became of a task: the answer that Step Functions took, or why it took none. */
export type Settlement =
  | TaskResponse
  | { readonly _tag: "cancelled"; readonly error: TaskCancelledError }
  | { readonly _tag: "undelivered"; readonly error: ResponseNotDeliveredError; readonly response: TaskResponse }

type Deliver = (task: Task, response: TaskResponse) => Effect.Effect<void>

type TaskDraft = Draft<"taskId", Extract<WorkerDraft, { readonly taskId: string }>>

/**
 * The state of one task. Its handler, heartbeats, timeout and the consumer's stop all race to decide its fate, so each
 * decision here is synchronous and only the first one counts.
 */
export class Task {
  readonly id: string
  readonly worker: WorkerState
  readonly pool: PoolContext
  readonly address: TaskAddress
  readonly rawInput: string
  /** On the monotonic clock, like `heartbeatDueAt`. */
  readonly receivedAt: number
  heartbeatDueAt = Infinity

  /** The one answer, once it is decided. */
  response: TaskResponse | undefined
  /** Set if the service refused a success, and got a failure in its place. */
  rejection: OutputRejectedError | undefined
  /** Set while an attempt to send the answer is open, and for good once one has ended with no clear reply. */
  mayHaveArrived = false

  readonly settled: Deferred.Deferred<Settlement> = Deferred.makeUnsafe()
  settlement: Settlement | undefined

  /** The handler has ended, or is to be interrupted. */
  readonly handlerOver: Deferred.Deferred<void> = Deferred.makeUnsafe()
  interruption: Interruption | undefined
  /** How long the handler has to clean up after an interruption, before its worker goes on without it. */
  cleanupMillis = 3000
  /** Set if the task's trouble came from its handler, input or output. */
  errored: { readonly error: unknown } | undefined

  /** The worker may take another task. */
  readonly workerFree: Deferred.Deferred<void> = Deferred.makeUnsafe()
  readonly done: Deferred.Deferred<void> = Deferred.makeUnsafe()

  /** The services of the task's fibers: the consumer's, with the task's span and log annotations. */
  context: Context.Context<never>
  private readonly deliver: Deliver
  private readonly settleActions: Array<(settlement: Settlement) => void> = []

  constructor(
    worker: WorkerState,
    { input, taskToken }: PolledTask,
    context: Context.Context<never>,
    deliver: Deliver
  ) {
    this.context = context
    this.deliver = deliver
    this.worker = worker
    this.pool = worker.pool
    this.id = this.pool.nextTaskId()
    this.address = { activityArn: this.pool.activity.arn, taskToken }
    this.rawInput = input
    this.receivedAt = monotonicMillis(this.pool.clock)
  }

  get isOpen(): boolean {
    return this.response === undefined && this.settlement === undefined
  }

  publish(draft: TaskDraft): void {
    this.worker.publish(Object.assign(draft, { taskId: this.id }))
  }

  whenSettled(action: (settlement: Settlement) => void): void {
    if (this.settlement === undefined) this.settleActions.push(action)
    else action(this.settlement)
  }

  /** For heartbeats and the sending of the answer, which must end the moment the task's fate is known. */
  runUntilSettled(effect: Effect.Effect<void>): void {
    const fiber = Effect.runForkWith(this.context)(effect)
    this.whenSettled(() => fiber.interruptUnsafe())
  }

  answer(response: TaskResponse): void {
    if (!this.isOpen) return
    this.response = response
    this.runUntilSettled(this.deliver(this, response))
  }

  /** Reports an error, and answers with it unless there is an answer already. */
  fail(error: unknown, fields?: Fields): void {
    if (this.errored === undefined) {
      this.errored = { error }
      this.publish({ _tag: "task:errored", error })
    }
    if (this.isOpen) this.answer(fromThrown(error, fields))
  }

  interrupt(reason: Interruption): void {
    if (Deferred.isDoneUnsafe(this.handlerOver) || this.interruption !== undefined) return
    this.interruption = reason
    if (reason._tag !== "TaskCancelledError" && this.isOpen) this.fail(reason)
    Deferred.doneUnsafe(this.handlerOver, Exit.void)
  }

  /** The service says that the task is gone. */
  cancel(error: TaskCancelledError): void {
    this.settle({ _tag: "cancelled", error })
  }

  /** Stops trying to deliver the answer. */
  giveUp(why: string, cause?: unknown): void {
    const { response, mayHaveArrived } = this
    if (response === undefined || this.settlement !== undefined) return
    const fate = mayHaveArrived ? "may not have been" : "was not"
    const message = `The ${response._tag} of task ${this.id} ${fate} delivered: ${why}`
    this.settle({ _tag: "undelivered", response, error: new ResponseNotDeliveredError({ message, cause }) })
  }

  settle(settlement: Settlement): void {
    if (this.settlement !== undefined) return
    this.settlement = settlement
    this.announce(settlement)
    for (const action of this.settleActions) action(settlement)
    Deferred.doneUnsafe(this.settled, Exit.succeed(settlement))
  }

  private announce(settlement: Settlement): void {
    switch (settlement._tag) {
      case "success":
        return this.publish({ _tag: "task:success", rawOutput: settlement.output })
      case "failure":
        return this.publish({ ...settlement, _tag: "task:failure" })
      case "cancelled":
        return this.publish({ ...settlement, _tag: "task:cancelled" })
      case "undelivered":
        return this.publish({ ...settlement, _tag: "task:undelivered", mayHaveArrived: this.mayHaveArrived })
    }
  }
}
