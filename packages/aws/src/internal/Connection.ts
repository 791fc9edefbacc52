import type { ActivityClientError } from "@effect-sfn/core/ActivityClient"
import type * as Effect from "effect/Effect"

export type Operation = "GetActivityTask" | "SendTaskSuccess" | "SendTaskFailure" | "SendTaskHeartbeat"

/** Only a poll's reply holds anything. */
export interface Reply {
  readonly taskToken?: string | undefined
  readonly input?: string | undefined
}

/** Calls Step Functions in one region. Interruption aborts the call. */
export type Connection = (operation: Operation, input: object) => Effect.Effect<Reply, ActivityClientError>
