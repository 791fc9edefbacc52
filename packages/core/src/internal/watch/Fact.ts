/**
 * What the loop says, once. Events, status, health, metrics and logs each follow from these facts in a watcher.
 *
 * Watchers hear a fact in the step in which it is said, so they are exact. Only subscribers to events can fall behind.
 */
import * as Effect from "effect/Effect"
import type { ActivityClientError } from "../../ActivityClient.ts"
import type { ExitOutput } from "../../Status.ts"
import type { FateFact, Settlement } from "../task/Fate.ts"

export type Fact =
  | { readonly _tag: "worker:starting" | "worker:running" | "worker:stopping" | "seat:retired" }
  | { readonly _tag: "worker:stopped"; readonly exitOutput: ExitOutput }
  | { readonly _tag: "polling:starting" | "poll:closed" }
  | { readonly _tag: "polling:success"; readonly empty: boolean; readonly tookMillis: number }
  | {
      readonly _tag: "poll:failed"
      readonly error: ActivityClientError
      readonly attempt: number
      readonly willRetry: boolean
      readonly action: string
      readonly tookMillis: number
      readonly isOnProbation: boolean
    }
  | { readonly _tag: "task:received"; readonly rawInput: string }
  | { readonly _tag: "task:start" | "handler:ended" }
  | { readonly _tag: "handler:unstartable"; readonly why: string }
  | { readonly _tag: "handler:ignored"; readonly cleanupMillis: number }
  | { readonly _tag: "heartbeat:replied"; readonly error: ActivityClientError | undefined; readonly isGone: boolean }
  | { readonly _tag: "heartbeat:late"; readonly lateMillis: number }
  | { readonly _tag: "answer:failed"; readonly error: ActivityClientError; readonly call: string }
  | FateFact
  | {
      readonly _tag: "task:ended"
      readonly settlement: Settlement
      readonly errored: { readonly error: unknown } | undefined
      readonly durationMillis: number
    }

/** Whom a fact is about. A seat is a place in the pool, which outlasts a worker that fails. */
export interface Origin {
  readonly seat: number
  readonly workerName: string
  readonly taskId?: string
}

export type Watcher = (fact: Fact, origin: Origin) => Effect.Effect<void> | void
export type Say = (fact: Fact) => Effect.Effect<void>
export type SayAs = (origin: Origin) => Say

export const speaker =
  (watchers: ReadonlyArray<Watcher>): SayAs =>
  (origin) =>
  (fact) =>
    Effect.suspend(() => {
      let rest = Effect.void
      for (const watch of watchers) {
        const effect = watch(fact, origin)
        if (effect) rest = Effect.andThen(rest, effect)
      }
      return rest
    })

/** The failed call that a fact tells of, if any. A task that is gone is news, and no failure. */
export const failedCall = (fact: Fact): ActivityClientError | undefined =>
  fact._tag === "poll:failed" || fact._tag === "answer:failed" || (fact._tag === "heartbeat:replied" && !fact.isGone)
    ? fact.error
    : undefined
