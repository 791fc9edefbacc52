import * as Effect from "effect/Effect"
import type { HistoryEvent } from "../../History.ts"
import type { Running, Visit } from "../run/Run.ts"

/** Records the start of some work, and its success or failure. */
export const recorded = <A>(
  visit: Visit,
  what: "ParallelState" | "MapState" | "MapRun" | "MapIteration",
  work: Running<A>,
  details?: Pick<HistoryEvent, "iteration">
): Running<A> =>
  Effect.suspend(() => {
    visit.record(`${what}Started`, details)
    return work
  }).pipe(
    Effect.tap(() => Effect.sync(() => visit.record(`${what}Succeeded`, details))),
    Effect.tapErrorTag("StateFailure", ({ cause, error }) =>
      Effect.sync(() => visit.record(`${what}Failed`, { ...details, error, cause }))
    )
  )
