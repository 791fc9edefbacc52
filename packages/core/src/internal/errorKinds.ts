/** What each of the service's errors means for a worker. */
import type { ActivityClientError } from "../ActivityClient.ts"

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
