/** A task's span: the root of a trace, or the child of the one that its input names. */
import type * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Predicate from "effect/Predicate"
import * as Result from "effect/Result"
import * as Tracer from "effect/Tracer"
import type { ParsedInput } from "../../Payload.ts"
import type { Settlement, Task } from "../task/Task.ts"

export const open = (task: Task, input: ParsedInput): Effect.Effect<Tracer.Span> => {
  const { arn, name, traceparent } = task.pool.activity
  const parent = traceparent && parseTraceparent(traceparent.reduce(fieldOf, Result.getOrUndefined(input)))
  const span = Effect.makeSpan(`process ${name}`, {
    kind: "consumer",
    parent,
    // Whatever span the consumer was started in lasts as long as the process.
    root: parent === undefined,
    attributes: {
      "aws.step_functions.activity.arn": arn,
      "effect_sfn.worker": task.worker.name,
      "effect_sfn.task_id": task.id
    }
  })
  // A tracer that throws must not cost a task its answer.
  return Effect.catchCause(span, () => Effect.withTracerEnabled(span, false))
}

/** Records only the error's name, as its message may quote the payload. */
export const close = (span: Tracer.Span, settlement: Settlement, clock: Clock.Clock): Effect.Effect<void> =>
  Effect.sync(() => {
    const now = clock.currentTimeNanosUnsafe()
    span.attribute("effect_sfn.outcome", settlement._tag)
    if (settlement._tag === "success" || settlement._tag === "handedOff") return span.end(now, Exit.void)
    const name = settlement._tag === "failure" ? (settlement.error ?? "Error") : settlement.error.name
    span.attribute("error.type", name)
    span.end(now, Exit.fail({ name, message: name, stack: "" }))
  }).pipe(Effect.catchCause(() => Effect.void))

const fieldOf = (value: unknown, key: string): unknown => (Predicate.hasProperty(value, key) ? value[key] : undefined)

// Version 00 has exactly four parts. Later versions may add more, ff is forbidden, and so are ids of all zeros.
const traceparentPattern =
  /^(?!ff|00-.{52}.)[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})([0-9a-f]{16})-([0-9a-f]{2})(?:-|$)/

const parseTraceparent = (value: unknown): Tracer.ExternalSpan | undefined => {
  const [, traceId, spanId, flags] = (typeof value === "string" && traceparentPattern.exec(value)) || []
  if (traceId === undefined || spanId === undefined) return undefined
  return Tracer.externalSpan({ traceId, spanId, sampled: (Number(`0x${flags}`) & 1) === 1 })
}
