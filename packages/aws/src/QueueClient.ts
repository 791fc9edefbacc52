/** The three calls that a worker makes to one queue. An implementation makes one attempt, and aborts on interruption. */
import type { ActivityClientError } from "@effect-sfn/core/ActivityClient"
import type * as Effect from "effect/Effect"

export const queueLimits = { batch: 10, waitSeconds: 20, hiddenMillis: 12 * 3_600_000 } as const

export interface Message {
  readonly id: string
  /** Names this delivery of the message. Only the latest is sure to work. */
  readonly receipt: string
  readonly body: string
  /** Counts from 1. */
  readonly receiveCount: number
}

export interface ReceiveRequest {
  readonly max: number
  readonly waitSeconds: number
  readonly hideSeconds: number
}

/** Zero seconds puts the message back. */
export interface HideRequest {
  readonly receipt: string
  readonly seconds: number
}

/** Gives each entry's error, if it has one, in the entries' order. */
export type BatchCall<Entry> = (
  entries: ReadonlyArray<Entry>
) => Effect.Effect<ReadonlyArray<ActivityClientError | undefined>, ActivityClientError>

export interface QueueClient {
  readonly receive: (request: ReceiveRequest) => Effect.Effect<ReadonlyArray<Message>, ActivityClientError>
  readonly hide: BatchCall<HideRequest>
  /** Takes receipts. */
  readonly delete: BatchCall<string>
}
