/** What a state lacks to recover from a crash and a deploy, in the check's words, for a drill that found it out. */
import type { Machine } from "./DefinitionFile.ts"
import { defaultBeat, heartbeatFix, retryFix, type Remedy } from "./internal/check/rules.ts"
import { showFix } from "./internal/check/showFix.ts"
import { retries, subjectOf } from "./internal/check/Subject.ts"

export interface Step {
  readonly advice: string
  /** The lines to add, in the language that the state is written in. */
  readonly fix: string
}

export interface Cure {
  /** `file:line` of the state. */
  readonly where: string
  /** Absent if it has a heartbeat. */
  readonly heartbeat: Step | undefined
  /** Absent if its `Retry` covers every way of losing a task. */
  readonly retry: Step | undefined
  readonly retriesShutdown: boolean
}

/** `name` is a Task state of a valid machine. */
export const of = (machine: Machine, name: string): Cure => {
  const state = machine.states.find((candidate) => candidate.name === name)!
  const subject = subjectOf(machine, state)
  const step = ({ advice, fix }: Remedy): Step => ({ advice, fix: showFix(fix, state.syntax) })
  const retriesShutdown = subject.isCallback || retries(subject.state, "shutdown") === true
  const retriesTimeouts =
    retries(subject.state, "heartbeat") && (subject.timeout === undefined || retries(subject.state, "timeout"))
  return {
    where: `${state.file}:${state.line}`,
    heartbeat: subject.heartbeat === undefined ? step(heartbeatFix(subject, defaultBeat)) : undefined,
    retry: retriesShutdown && retriesTimeouts ? undefined : step(retryFix(subject)),
    retriesShutdown
  }
}
