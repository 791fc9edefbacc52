/** When each rule applies to a state, what would happen on AWS, and what to write instead. */
import { fingerprint, type Value } from "../Value.ts"
import { fateOf, type Fields, type Limit, retries, type Subject } from "./Subject.ts"

export const ruleNames = [
  "no-heartbeat",
  "no-timeout",
  "timeout-not-retried",
  "shutdown-not-retried",
  "heartbeat-too-short"
] as const

export type Rule = (typeof ruleNames)[number]

export interface Remedy {
  /** Ends with what to do with `fix`. */
  readonly advice: string
  /** Fields of the state, or one entry of its `Retry`. */
  readonly fix: Fields | readonly [Fields]
}

export interface Verdict extends Remedy {
  readonly message: string
}

/** A worker's heartbeat in seconds, unless it is given. */
export const defaultBeat = 20

const shutdown = "WorkerShutdownError"

/** `beat` is the worker's heartbeat, in seconds. */
export const rules: Readonly<Record<Rule, (subject: Subject, beat: number) => Verdict | undefined>> = {
  "no-heartbeat": (subject, beat) => {
    if (subject.heartbeat !== undefined) return undefined
    const wait = `the execution waits ${longestWait(subject)}`
    const { advice, fix } = heartbeatFix(subject, beat)
    return subject.isCallback
      ? {
          message: `If a worker takes this token and dies, nothing notices, and ${wait}.`,
          advice:
            "If the token is for a person, who sends no heartbeats, disable this rule for the state. If it is for a " +
            `worker, allow for the time that the token waits in a queue. ${advice}`,
          fix
        }
      : { message: `If its worker dies, nothing notices, and ${wait}.`, advice, fix }
  },

  "no-timeout": ({ heartbeat, isCallback, machineTimeout, timeout }, beat) => {
    if ([heartbeat, timeout, machineTimeout].some((limit) => limit !== undefined)) return undefined
    const who = isCallback
      ? "If the token never comes back, from a person or a worker"
      : "If the task is never answered"
    const longest = isCallback ? "the longest wait that you would accept" : "more time than the slowest task needs"
    return {
      message: `${who}, the execution can wait a year, since neither the state nor the machine has a time limit.`,
      advice: `Add to the state, with ${longest}`,
      fix: { TimeoutSeconds: Math.max(isCallback ? 604_800 : 3600, Math.ceil(6 * beat)) }
    }
  },

  "timeout-not-retried": (subject) => {
    const { heartbeat, isCallback, state, timeout } = subject
    const missed = heartbeat !== undefined && retries(state, "heartbeat") === false
    if (!missed && (timeout === undefined || retries(state, "timeout") !== false)) return undefined
    const [worker, callback] = missed
      ? ["If its worker dies", "If the token's holder stops sending heartbeats"]
      : [
          heartbeat === undefined ? "If its worker dies" : "If the task runs too long",
          "If the token is not back in time"
        ]
    const hint = fingerprint((state.Retry ?? []) as Value).includes('"States.TaskFailed"')
      ? " States.TaskFailed does not match a timeout."
      : ""
    const { advice, fix } = retryFix(subject)
    return {
      message:
        `${isCallback ? callback : worker}, the state ends in States.Timeout and is not tried again: ` +
        `${fateOf(subject, missed ? "heartbeat" : "timeout")}.${hint}`,
      advice: isCallback
        ? `A retry sends a new token, which would ask a person again. If that suits, a${advice.slice(1)}`
        : advice,
      fix
    }
  },

  "shutdown-not-retried": (subject) =>
    subject.isCallback || retries(subject.state, "shutdown") !== false
      ? undefined
      : {
          message:
            `If a deploy stops its worker before the task ends, the state fails with ${shutdown} and is not tried ` +
            `again: ${fateOf(subject, "shutdown")}.`,
          ...retryFix(subject)
        },

  "heartbeat-too-short": (subject, beat) => {
    const { heartbeat, isCallback } = subject
    if (typeof heartbeat !== "number" || heartbeat >= 2 * beat) return undefined
    const result =
      heartbeat <= beat
        ? "a healthy task that runs longer than that times out"
        : "one lost heartbeat can time a healthy task out"
    const worker = isCallback ? "If a worker holds the token, its" : "The worker's"
    return {
      message: `${worker} heartbeats come up to ${span(beat)} apart and HeartbeatSeconds is ${heartbeat}, so ${result}.`,
      advice: `Lower the worker's heartbeat to ${span(heartbeat / 3)}, or set in the state`,
      fix: heartbeatFix(subject, beat).fix
    }
  }
}

const span = (seconds: number): string => {
  if (seconds < 1) return `${Math.floor(seconds * 1000)} ms`
  const units = [
    [86_400, "days"],
    [3600, "hours"],
    [60, "minutes"]
  ] as const
  const [size, unit] = units.find(([size]) => seconds > size && seconds % size === 0) ?? [1, "s"]
  return `${Math.floor((seconds / size) * 10) / 10} ${unit}`
}

const longestWait = ({ machineTimeout, timeout }: Subject): string => {
  if (timeout === undefined && machineTimeout === undefined) return "for up to a year"
  const [limit, whose] = timeout === undefined ? [machineTimeout, "machine"] : [timeout, "state"]
  return `until the ${whose}'s timeout${typeof limit === "number" ? ` of ${span(limit)}` : ""}`
}

/** A heartbeat notices nothing unless it is shorter than the state's timeout and the machine's. */
export const heartbeatFix = ({ isCallback, machineTimeout, timeout }: Subject, beat: number): Remedy => {
  const [least, best] = [Math.ceil(2 * beat), Math.ceil(3 * beat)]
  const choices = [isCallback ? Math.max(300, best) : best, best, least]
  const seconds = choices.find((choice) => isBelow(choice, timeout) && isBelow(choice, machineTimeout)) ?? best
  const [advice, fix] = isBelow(seconds, timeout)
    ? ["Add to the state", { HeartbeatSeconds: seconds }]
    : [
        "A heartbeat must be shorter than the timeout, so set both",
        { HeartbeatSeconds: seconds, TimeoutSeconds: 2 * seconds }
      ]
  const first = isBelow(seconds, machineTimeout)
    ? ""
    : `Raise the machine's TimeoutSeconds, which leaves no time for a retry. `
  return { advice: first + advice, fix }
}

const isBelow = (seconds: number, limit: Limit): boolean => typeof limit !== "number" || seconds < limit

/** A heartbeat that passes every rule, and yet could never run out. */
export const idleHeartbeat = ({ heartbeat, machineTimeout, timeout }: Subject): string | undefined => {
  if (typeof heartbeat !== "number") return undefined
  if (!isBelow(heartbeat, machineTimeout))
    return `HeartbeatSeconds is ${heartbeat} and the machine's TimeoutSeconds is ${machineTimeout}, so the execution times out before a dead worker is noticed.`
  return isBelow(heartbeat, timeout)
    ? undefined
    : `HeartbeatSeconds is ${heartbeat} and TimeoutSeconds is ${timeout}. The States Language requires the heartbeat to be the shorter.`
}

/** Both rules about `Retry` give the same entry, so that it is pasted once. */
export const retryFix = ({ isCallback, state }: Subject): Remedy => {
  const ErrorEquals = [
    ...(retries(state, "timeout") && retries(state, "heartbeat") ? [] : ["States.Timeout"]),
    ...(isCallback || retries(state, "shutdown") ? [] : [shutdown])
  ]
  const retrier = { ErrorEquals, MaxAttempts: 3 }
  return Array.isArray(state.Retry)
    ? { advice: "Add this as the first entry of its Retry", fix: [retrier] }
    : { advice: "Add to the state", fix: { Retry: [retrier] } }
}
