/** A worker: take a task, run it, repeat. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import type { RunTask } from "./ActivityTask.ts"
import type { Intake } from "./internal/intake/Intake.ts"
import type { Origin, SayAs } from "./internal/watch/Fact.ts"
import type { ExitOutput } from "./Status.ts"

/** Why a worker gave up, and whether a poll of its own had been answered before that. */
export interface End {
  readonly cause: unknown
  readonly hadWorked: boolean
}

/** Runs until it is interrupted or its `pollRetry` ends. Either way its scope waits for every task that it took. */
export const run = (worker: Origin, intake: Intake, runTask: RunTask, sayAs: SayAs): Effect.Effect<End> => {
  const say = sayAs(worker)
  let hadWorked = false
  let previous: Fiber.Fiber<void> | undefined

  const hire = Effect.gen(function* () {
    yield* Effect.acquireRelease(say({ _tag: "worker:starting" }), (_, exit) =>
      say({ _tag: "worker:stopped", exitOutput: exitOutputOf(exit) })
    )
    const tasks = yield* Scope.fork(yield* Effect.scope)
    const take = intake(worker.workerName, say, (task, slot) =>
      Effect.map(
        Effect.forkIn(runTask(task, slot, worker, sayAs), tasks, { startImmediately: true, uninterruptible: true }),
        (fiber) => ({ fiber, slot })
      )
    )
    const turn = Effect.flatMap(take, (task) => {
      hadWorked = true
      if (task === undefined) return Effect.void
      // The next poll overlaps this task's answer. With only one answer behind a worker, an outage stops the intake.
      const earlier = previous === undefined ? Effect.void : Fiber.await(previous)
      previous = task.fiber
      return Effect.andThen(task.slot.vacated, earlier)
    })

    yield* say({ _tag: "worker:running" })
    // In a fiber of its own, so that the worker can say that it is stopping while an open poll keeps the loop busy.
    const loop = yield* Effect.forkScoped(Effect.forever(turn, { disableYield: true }), { startImmediately: true })
    yield* Effect.addFinalizer(() => say({ _tag: "worker:stopping" }))
    return loop
  })

  return Effect.flatMap(Effect.uninterruptible(hire), Fiber.join).pipe(
    Effect.scoped,
    Effect.annotateLogs("worker", worker.workerName),
    Effect.catchCause((cause) => Effect.succeed({ cause: Cause.squash(cause), hadWorked }))
  )
}

const exitOutputOf = (exit: Exit.Exit<unknown, unknown>): ExitOutput =>
  Exit.isFailure(exit) && !Cause.hasInterruptsOnly(exit.cause)
    ? { _tag: "errored", cause: Cause.squash(exit.cause) }
    : { _tag: "clean" }
