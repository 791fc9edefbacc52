/** The library on the in-memory service, with no SDK or socket in the way. */
import assert from "node:assert"
import { Activity, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import * as Effect from "effect/Effect"
import * as References from "effect/References"
import type * as Scope from "effect/Scope"
import { expose } from "../remote.ts"
import { arn, cpuMicros, heapAfterGc } from "../work.ts"

export interface Shape {
  readonly activities: number
  readonly workers: number
  readonly payloadBytes: number
}

const usual: Shape = { activities: 1, workers: 100, payloadBytes: 0 }

const open = Effect.fnUntraced(function* ({ activities, payloadBytes, workers }: Shape) {
  const local = yield* LocalStepFunctions
  const arns = Array.from({ length: activities }, (_, index) => `${arn}${index}`)
  const consumer = yield* ActivityConsumer.make({
    activities: arns.map((arn) => Activity.make({ arn, workers, handler: ({ input }) => Effect.succeed(input) }))
  })
  const rows = Array.from({ length: payloadBytes / 20 }, () => ({ name: "a row", n: 1 }))

  /** Gives the CPU time from resuming to the last answer. Submitting and checking are left out. */
  const runBatch = Effect.fnUntraced(function* (count: number) {
    const inputs = Array.from({ length: count }, (_, id) => JSON.stringify({ id, rows }))
    const pools = yield* Effect.forEach(arns, consumer.pool)
    for (const pool of pools) yield* pool.pause
    const tasks = yield* Effect.forEach(inputs, (input, id) =>
      local.submit(`${arn}${id % activities}`, input, { raw: true })
    )
    const before = cpuMicros()
    yield* consumer.start
    for (const pool of pools) yield* pool.resume
    const outcomes = yield* Effect.forEach(tasks, (task) => task.outcome)
    const spent = cpuMicros() - before
    outcomes.forEach((outcome, id) => assert.equal(outcome._tag === "success" && outcome.rawOutput, inputs[id]))
    return spent
  })
  return { consumer, runBatch }
})

const run = <A, E>(
  shape: Shape,
  use: (opened: Effect.Success<ReturnType<typeof open>>) => Effect.Effect<A, E, Scope.Scope>
): Promise<A> =>
  Effect.flatMap(open(shape), use).pipe(
    Effect.scoped,
    Effect.provide(LocalStepFunctions.layer()),
    Effect.provideService(References.MinimumLogLevel, "Warn"),
    Effect.runPromise
  )

const inMemory = expose({
  /** The heap after 200,000 tasks, as a share of that after 20,000. */
  heapGrowth: () =>
    run(
      usual,
      Effect.fnUntraced(function* ({ consumer, runBatch }) {
        yield* consumer.subscribe
        yield* Effect.replicateEffect(runBatch(1000), 20)
        const early = heapAfterGc()
        yield* Effect.replicateEffect(runBatch(1000), 180)
        return heapAfterGc() / early
      })
    ),

  /** The CPU time of a whole life: building, starting, some tasks, and stopping. */
  lifeMicros: async (change: Partial<Shape>, tasks: number) => {
    const before = cpuMicros()
    await run({ ...usual, ...change }, ({ runBatch }) => runBatch(tasks))
    return cpuMicros() - before
  }
})

export type InMemory = typeof inMemory
