/** What every call to the service has in common: a deadline, and errors that are safe to log. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { ActivityClientError } from "../ActivityClient.ts"
import { messageOf } from "../Thrown.ts"
import type { DelayLine } from "./DelayLine.ts"
import type { Lane } from "./Lanes.ts"

export const noReply: unique symbol = Symbol("noReply")

export const timeoutError = ({ millis }: DelayLine): ActivityClientError =>
  new ActivityClientError({ code: "TimeoutError", message: `No reply within ${millis / 1000} s` })

/** Makes one call, and gives its reply or its error. The deadline is needed because a silent socket reports nothing. */
export const callWithin = <A>(
  deadline: DelayLine,
  call: () => Effect.Effect<A, ActivityClientError>
): Effect.Effect<A | ActivityClientError | typeof noReply> =>
  Effect.withFiber(({ context }) =>
    Effect.callback((resume) => {
      // The deadline is set in the same step as the call starts, so that a `flush` cannot miss it.
      const fiber = Effect.runForkWith(context)(Effect.suspend(call))
      let isLate = false
      const cancelDeadline = fiber.pollUnsafe()
        ? undefined
        : deadline.set(() => {
            isLate = true
            fiber.interruptUnsafe()
          })
      fiber.addObserver((exit) => {
        cancelDeadline?.()
        resume(
          Exit.isSuccess(exit)
            ? Effect.succeed(exit.value)
            : Effect.succeed(isLate ? noReply : toClientError(exit.cause))
        )
      })
      return Fiber.interrupt(fiber)
    })
  )

/** A defect in a client counts as a failed call, so that it cannot take a task down with it. */
export const toClientError = (cause: Cause.Cause<unknown>): ActivityClientError => {
  const error = Cause.squash(cause)
  return error instanceof ActivityClientError
    ? error
    : new ActivityClientError({ code: "ClientDefect", message: messageOf(error), cause: error })
}

/** Makes one call about a task, and gives its error, if any. */
export const attemptTaskCall = (
  { deadline, permits }: Lane,
  taskToken: string,
  call: () => Effect.Effect<void, ActivityClientError>
): Effect.Effect<ActivityClientError | undefined> =>
  Effect.map(permits.withPermit(callWithin(deadline, call)), (reply) => {
    if (reply === noReply) return timeoutError(deadline)
    return reply instanceof ActivityClientError ? withoutRequestData(reply, taskToken) : undefined
  })

// The service quotes the offending value in its refusals, and these errors end up in logs.
const withoutRequestData = (error: ActivityClientError, taskToken: string): ActivityClientError => {
  const { code, httpStatus } = error
  const message =
    code === "InvalidOutput" || code === "SerializationException"
      ? "The service could not read the answer"
      : error.message.replaceAll(taskToken, "<token>").replace(/Value '.*' at /s, "Value at ")
  return message === error.message ? error : new ActivityClientError({ code, httpStatus, message })
}
