/** Each kind of call has its own limit and deadline, so that no kind can hold up another. */
import type * as Clock from "effect/Clock"
import type * as Effect from "effect/Effect"
import * as Semaphore from "effect/Semaphore"
import type { ActivitySettings } from "../ActivitySettings.ts"
import { pollDeadlineMillis } from "../Limits.ts"
import { DelayLine } from "./DelayLine.ts"

export interface Lane {
  /** One for each call that may be open. */
  readonly permits: Semaphore.Semaphore
  readonly deadline: DelayLine
}

export type Lanes = Readonly<Record<"poll" | "answer" | "heartbeat", Lane>>

/** After a stall of the event loop, timers run before sockets are read. A reply that is waiting must win. */
const graceMillis = 100

// With no limit, 10,000 tasks that end together would open 10,000 sockets. Either is enough for the account's whole
// quota, and heartbeats have more, so that they get the larger share of a busy event loop.
const maxAnswers = 128
const maxHeartbeats = 512

export const makeLanes = (
  { heartbeat = Infinity, maxPolls }: ActivitySettings,
  clock: Clock.Clock,
  fork: (timer: Effect.Effect<void>) => unknown
): Lanes => {
  const lane = (limit: number, deadlineMillis: number): Lane => ({
    permits: Semaphore.makeUnsafe(limit),
    deadline: new DelayLine(deadlineMillis, graceMillis, clock, fork)
  })
  return {
    poll: lane(maxPolls, pollDeadlineMillis),
    answer: lane(maxAnswers, 15_000),
    heartbeat: lane(maxHeartbeats, Math.min(Math.max(heartbeat / 2, 2000), 10_000))
  }
}
