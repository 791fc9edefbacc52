/** What every call to the service has in common: a deadline, and errors that are classified and safe to log. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { ActivityClientError } from "../ActivityClient.ts"
import { messageOf } from "./payload/thrown.ts"

export type ErrorKind =
  /** The task no longer exists. */
  | "gone"
  /** The same request would be refused again. */
  | "rejected"
  /** A wrong ARN, permission or credential. */
  | "setup"
  | "throttled"
  /** No clear reply: the call may or may not have taken effect. */
  | "unknown"

const kinds: ReadonlyMap<string, ErrorKind> = new Map<string, ErrorKind>([
  ["TaskTimedOut", "gone"],
  ["TaskDoesNotExist", "gone"],
  ["InvalidToken", "gone"],
  ["InvalidOutput", "rejected"],
  ["ValidationException", "rejected"],
  ["SerializationException", "rejected"],
  ["KmsAccessDeniedException", "rejected"],
  ["KmsInvalidStateException", "rejected"],
  ["ActivityDoesNotExist", "setup"],
  ["InvalidArn", "setup"],
  ["AccessDeniedException", "setup"],
  ["UnrecognizedClientException", "setup"],
  ["InvalidSignatureException", "setup"],
  ["ExpiredTokenException", "setup"],
  ["CredentialsProviderError", "setup"],
  ["TokenProviderError", "setup"],
  ["ThrottlingException", "throttled"],
  ["ActivityWorkerLimitExceeded", "throttled"],
  ["KmsThrottlingException", "throttled"]
])

const kindsByStatus: Readonly<Record<number, ErrorKind>> = {
  401: "setup",
  403: "setup",
  413: "rejected",
  429: "throttled"
}

export const kindOf = (error: ActivityClientError): ErrorKind =>
  kinds.get(error.code) ?? kindsByStatus[error.httpStatus ?? 0] ?? "unknown"

export const describe = (error: ActivityClientError): string =>
  error.message === "" || error.message === error.code ? error.code : `${error.code}: ${error.message}`

/** Fails once `millis` have passed: a silent socket reports nothing by itself. */
export const noReplyWithin = (millis: number): Effect.Effect<never, ActivityClientError> =>
  Effect.flatMap(Effect.sleep(millis), () =>
    Effect.fail(new ActivityClientError({ code: "TimeoutError", message: `No reply within ${millis / 1000} s` }))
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
  call: () => Effect.Effect<void, ActivityClientError>,
  taskToken: string,
  deadlineMillis: number
): Effect.Effect<ActivityClientError | undefined> =>
  Effect.matchCause(Effect.raceAllFirst([Effect.suspend(call), noReplyWithin(deadlineMillis)]), {
    onSuccess: () => undefined,
    onFailure: (cause) => withoutRequestData(toClientError(cause), taskToken)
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
