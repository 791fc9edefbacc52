/** Says what an execution's end would be on AWS, how long it would take, and which setting cures it. */
import type { Machine } from "@effect-sfn/machine/DefinitionFile"
import type { ExecutionStuckError } from "@effect-sfn/machine/ExecutionErrors"
import type { Drill } from "./Crew.ts"
import type { Setback, Story } from "./Story.ts"
import { showError, showSpan } from "./Timeline.ts"

interface Failed {
  readonly error: string | undefined
  readonly cause: string | undefined
}

const shutdown = "WorkerShutdownError"
const heartbeat = '"HeartbeatSeconds": 60'
const retry = (...errors: ReadonlyArray<string>): string =>
  `"Retry": [{ "ErrorEquals": ${JSON.stringify(errors).replaceAll('","', '", "')} }]`
const fullRetry = retry("States.Timeout", shutdown)

const showLong = (millis: number): string => (Math.round(millis / 86_400_000) === 365 ? "a year" : showSpan(millis))

/** Whether losing the worker explains it, as it does not explain a handler's own error. */
const isLoss = ({ end, wasAbandoned }: Setback): boolean =>
  (wasAbandoned && end.timer !== undefined) || end.error === shutdown

export const explainFailure = (failure: Failed, story: Story, struck: ReadonlyArray<Drill>): ReadonlyArray<string> => {
  const open = story.setbacks.findLast(({ end, wasAbandoned }) => wasAbandoned && end.type === "TaskStateAborted")
  if (story.timedOut && open !== undefined) {
    return [
      `The execution would hang. The task of state "${open.state}" is lost, and nothing tells Step Functions so.`,
      `On AWS it would wait for ${showLong(story.millis)}, until the execution's own time limit, and then time out.`,
      `Cure: give "${open.state}" a heartbeat that is shorter than that limit, and a retry:`,
      `  ${heartbeat},`,
      `  ${fullRetry}`
    ]
  }
  if (story.timedOut) {
    return [
      `The execution timed out. On AWS it would run for ${showLong(story.millis)}, and then end with States.Timeout.`,
      "Cure: shorten its waits and retries, or raise the machine's TimeoutSeconds. No execution runs for over a year."
    ]
  }
  const unretried = story.setbacks.filter(
    ({ end, sequel }) => end.type !== "TaskStateAborted" && sequel?.type !== "RetryScheduled"
  )
  const culprit =
    unretried.findLast(isLoss) ??
    unretried.findLast(({ end, state }) => end.error === failure.error || struck.some((drill) => drill.state === state))
  return [
    `The execution failed with ${showError(failure, 2000)}`,
    `On AWS it would fail in the same way, after ${showLong(story.millis)}.`,
    ...(culprit === undefined ? [] : [whatHappened(culprit), ...cureFor(culprit, story)])
  ]
}

export const explainSuccess = (story: Story, struck: ReadonlyArray<Drill>): ReadonlyArray<string> => [
  `The execution succeeded.${story.hasSkipped ? ` On AWS it would take about ${showLong(story.millis)}.` : ""}`,
  ...[...new Set(struck.map(({ state }) => state))].flatMap((state) => {
    const setbacks = story.setbacks.filter((setback) => setback.state === state)
    const setback = setbacks.find(isLoss) ?? setbacks[0]
    if (setback === undefined) return `State "${state}" survived the drill with no retry: its task was still answered.`
    const isSlow = setback.end.timer === "task" && setback.silentMillis > 120_000
    return [whatHappened(setback), ...(isSlow ? [`With ${heartbeat}, it would be noticed in a minute.`] : [])]
  })
]

export const explainStuck = (
  { message, reason, state }: ExecutionStuckError,
  machine: Machine
): ReadonlyArray<string> => {
  const open = machine.placeholders.filter(({ path }) =>
    path.some(
      (key, at) => key === state && path[at - 1] === "States" && /^(?:Resource|QueueUrl)$/.test(String(path.at(-1)))
    )
  )
  return [
    message,
    reason === "noMock"
      ? "Mocks come from a MockConfigFile: add --mocks FILE --case NAME."
      : "On AWS the task would wait for a worker, for up to a year. An activity's timers start only once a worker " +
        "takes the task, so only a TimeoutSeconds on the machine limits that wait.",
    ...open.map(({ name }) => `The placeholder ${name} has no value. Give it one with --set '${name}=VALUE'.`)
  ]
}

const whatHappened = (setback: Setback): string => {
  const { end, sequel, silentMillis, state, wasAbandoned } = setback
  const setting = end.timer === "heartbeat" ? "HeartbeatSeconds" : "TimeoutSeconds"
  const what =
    end.type === "TaskStateAborted"
      ? "was aborted with its branch"
      : end.timer === undefined
        ? `failed with ${end.error ?? "an error with no name"}`
        : `${wasAbandoned ? "lost its worker and " : ""}waited ${showLong(silentMillis)} until its ${setting} ran out`
  if (sequel === undefined) return `State "${state}" ${what}, and was not retried.`
  const then =
    sequel.type === "ErrorCaught" ? `a Catch led to "${sequel.next}" with no retry` : "its Retry ran the task again"
  return `State "${state}" ${what}, and ${then}.`
}

const cureFor = (setback: Setback, story: Story): ReadonlyArray<string> => {
  const { end, state } = setback
  const wasRetried = story.setbacks.some(
    (other) => other.state === state && other.end.error === end.error && other.sequel?.type === "RetryScheduled"
  )
  if (wasRetried)
    return ["Cure: its Retry was used up. Mend what the timeline shows, raise MaxAttempts, or add a Catch."]
  if (end.timer !== undefined && !setback.wasAbandoned) {
    return end.timer === "heartbeat"
      ? [
          "Cure: send heartbeats more often, or raise HeartbeatSeconds to three times their interval. A Retry on States.Timeout covers a worker that dies."
        ]
      : [
          "Cure: raise TimeoutSeconds above the time that the task needs. A Retry on States.Timeout covers a worker that dies."
        ]
  }
  if (!isLoss(setback))
    return [`If another attempt could succeed, add to "${state}":`, `  ${retry(end.error ?? "States.ALL")}`]
  return [
    `Cure: add this to "${state}", ahead of any Retry that it has${end.timer ? ". States.TaskFailed does not match a timeout" : ""}:`,
    ...(end.timer === "task" && setback.silentMillis > 60_500 ? [`  ${heartbeat},`] : []),
    `  ${fullRetry}`
  ]
}
