/**
 * Slows a pool that spoils the tasks it takes, because its handler cannot start or its answers do not get through. It
 * then takes one task at a time, ever more slowly, so that healthy workers get the queue.
 */
import type * as Clock from "effect/Clock"
import type { Settlement } from "../task/Fate.ts"
import { monotonicMillis } from "../time.ts"

/** One lost answer is bad luck. One handler that cannot start is enough. */
const lostAnswersToEngage = 3
const [firstGapMillis, longestGapMillis] = [1000, 30_000]
/** A task that has run this long with no bad news lifts the brake, since its verdict may be hours away. */
const trialMillis = 10_000

export interface Brake {
  readonly millisToWait: (openPolls: number) => number
  readonly handlersCannotStart: () => boolean
  readonly noteStart: () => void
  readonly judge: (couldStart: boolean, settlement: Settlement) => void
}

export const make = (clock: Clock.Clock): Brake => {
  let lostAnswers = 0
  let engaged: { cannotStart: boolean; gap: number; nextPollAt: number; liftsAt: number } | undefined
  const inForce = (): typeof engaged => (engaged && monotonicMillis(clock) < engaged.liftsAt ? engaged : undefined)

  return {
    millisToWait: (openPolls) => {
      const brake = inForce()
      if (brake === undefined) return 0
      const until = openPolls > 0 ? brake.liftsAt : Math.min(brake.nextPollAt, brake.liftsAt)
      return Math.max(until - monotonicMillis(clock), 0)
    },
    handlersCannotStart: () => inForce()?.cannotStart === true,
    noteStart: () => {
      if (engaged === undefined) return
      const now = monotonicMillis(clock)
      if (now >= engaged.nextPollAt) engaged.gap = Math.min(engaged.gap * 2, longestGapMillis)
      engaged.nextPollAt = now + engaged.gap
      engaged.liftsAt = Math.min(engaged.liftsAt, now + trialMillis)
    },
    judge: (couldStart, settlement) => {
      const isLost = settlement._tag === "undelivered" || "refusal" in settlement
      if (!couldStart || (isLost && ++lostAnswers >= lostAnswersToEngage)) {
        const gap = engaged?.gap ?? firstGapMillis
        engaged = { cannotStart: !couldStart, gap, nextPollAt: monotonicMillis(clock) + gap, liftsAt: Infinity }
      } else if (!isLost && (settlement._tag === "success" || settlement._tag === "failure")) {
        lostAnswers = 0
        engaged = undefined
      }
    }
  }
}
