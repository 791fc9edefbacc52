import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"

/** Gives the milliseconds to wait before the next attempt, or `undefined` once the schedule has ended. */
export type Backoff<in Input> = (input: Input) => Effect.Effect<number | undefined>

/**
 * Steps a schedule by hand. Unlike `Effect.retry`, it says whether a retry will follow before the wait, which events
 * report, and it costs nothing until the first failure.
 */
export const make = <Input>(schedule: Schedule.Schedule<unknown, Input>): Backoff<Input> => {
  let step: Effect.Success<ReturnType<typeof Schedule.toStep<unknown, Input, never, never>>> | undefined
  return (input) =>
    Effect.gen(function* () {
      step ??= yield* Schedule.toStep(schedule)
      const [, delay] = yield* step(yield* Clock.currentTimeMillis, input)
      return Duration.toMillis(delay)
    }).pipe(Effect.catchCause(() => Effect.undefined))
}
