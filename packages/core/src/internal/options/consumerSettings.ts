/** A consumer's options, checked and with their defaults filled in. Durations are milliseconds. */
import * as Predicate from "effect/Predicate"
import type { Activity } from "../../Activity.ts"
import { type ActivitySettings, activitySettings } from "./activitySettings.ts"
import { OptionReader } from "./OptionReader.ts"

export interface ConsumerSettings {
  readonly activities: ReadonlyArray<ActivitySettings>
  readonly workerName: string
  readonly drainPolls: boolean
  readonly shutdownTimeout: number
}

export const consumerKeys = ["activities", "workerName", "shutdown"] as const

type ConsumerReader = Pick<OptionReader<"activities">, "required">

export const activityList = (read: ConsumerReader): ReadonlyArray<unknown> =>
  read.required(
    "activities",
    (value): value is Array<unknown> => Array.isArray(value) && value.length > 0,
    "an array of one or more activities"
  )

export const consumerSettings = (options: unknown): ConsumerSettings => {
  const read = new OptionReader(options, consumerKeys, "the consumer")
  const activities = activityList(read).map((activity, index) =>
    isActivity(activity)
      ? activitySettings(activity["~effect-sfn/Activity"].options)
      : read.refuse("activities", `item ${index} was not made by Activity.make`)
  )
  const seen = new Set<string>()
  for (const { arn } of activities) {
    if (seen.has(arn)) read.refuse("activities", `${arn} is listed twice. For more of its tasks at once, raise workers`)
    seen.add(arn)
  }
  const shutdown = read.nested("shutdown", ["polls", "timeout"])
  const polls = shutdown?.optional(
    "polls",
    (mode) => mode === "interrupt" || mode === "drain",
    `"interrupt" or "drain"`
  )
  return {
    activities,
    workerName: read.text("workerName") ?? defaultWorkerName(),
    drainPolls: polls === "drain",
    // A drain must outlast a whole poll, and then the task that it may bring.
    shutdownTimeout: shutdown?.millis("timeout", 0) ?? (polls === "drain" ? 110_000 : 25_000)
  }
}

export const isActivity = (value: unknown): value is Activity => Predicate.hasProperty(value, "~effect-sfn/Activity")

// Core imports nothing from Node, so it asks the runtime and makes do with less where there is no answer.
const defaultWorkerName = (): string => {
  const runtime = globalThis.process as typeof globalThis.process | undefined
  const host = runtime?.getBuiltinModule?.("os").hostname() ?? runtime?.env["HOSTNAME"] ?? "worker"
  return `${host.split(".")[0]?.slice(-40)}-${runtime?.pid ?? 0}`
}
