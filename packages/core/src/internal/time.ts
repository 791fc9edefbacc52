/** The clock is read with its unsafe methods because watchers and the gate must read it within one synchronous step. */
import type * as Clock from "effect/Clock"

/** For measuring durations, which a change to the wall clock must not disturb. */
export const monotonicMillis = (clock: Clock.Clock): number => Number(clock.monotonicTimeNanosUnsafe()) / 1e6

export const wallMillis = (clock: Clock.Clock): number => clock.currentTimeMillisUnsafe()
