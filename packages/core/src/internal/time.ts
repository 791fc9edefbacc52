import type * as Clock from "effect/Clock"

/** For measuring durations, which a change to the wall clock must not disturb. */
export const monotonicMillis = (clock: Clock.Clock): number => Number(clock.monotonicTimeNanosUnsafe()) / 1e6
