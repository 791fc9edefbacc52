/** Whether a pool's calls get through. */
import type * as Clock from "effect/Clock"
import { isSetupError, kindOf } from "../../ErrorKinds.ts"
import { pollAcceptedMillis } from "../../Limits.ts"
import { monotonicMillis } from "../time.ts"
import type { Fact } from "./Fact.ts"

export interface Health {
  readonly hear: (fact: Fact) => void
  readonly trouble: (oldestPollMillis: number) => "pollsFailing" | "answersFailing" | undefined
}

const failuresInARow = 3

/** Only a task can show that answers work again. A pool that gets none must not stay unready for ever. */
const answerMemoryMillis = 300_000

export const make = (clock: Clock.Clock): Health => {
  /** Set while polls keep failing: how long the last of them took to fail. */
  let pollsFailAfter: number | undefined
  let [failedAnswers, answersFailUntil] = [0, -Infinity]

  return {
    hear: (fact) => {
      if (fact._tag === "polling:success") pollsFailAfter = undefined
      else if (fact._tag === "poll:failed") {
        if (isSetupError(fact.error) || fact.attempt >= failuresInARow || !fact.willRetry)
          pollsFailAfter = fact.tookMillis
      } else if (fact._tag === "answer:failed") {
        if (++failedAnswers >= failuresInARow || kindOf(fact.error) === "setup") {
          answersFailUntil = monotonicMillis(clock) + answerMemoryMillis
        }
      } else if (fact._tag === "task:settled" && !("refusal" in fact.settlement)) {
        if (fact.settlement._tag === "success" || fact.settlement._tag === "failure") {
          failedAnswers = 0
          answersFailUntil = -Infinity
        }
      }
    },
    trouble: (oldestPollMillis) => {
      // A poll that hangs until its deadline also stays open, so proof of recovery must outlast the failures.
      if (pollsFailAfter !== undefined && oldestPollMillis < Math.max(pollAcceptedMillis, pollsFailAfter * 2)) {
        return "pollsFailing"
      }
      return monotonicMillis(clock) < answersFailUntil ? "answersFailing" : undefined
    }
  }
}
