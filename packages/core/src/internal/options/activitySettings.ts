/** An activity's options, checked and with their defaults filled in. Durations are milliseconds. */
import * as Predicate from "effect/Predicate"
import * as Schedule from "effect/Schedule"
import * as Schema from "effect/Schema"
import type { TaskHandler } from "../../TaskHandler.ts"
import { type ActivityArn, arnShape, parseArn } from "../arn.ts"
import * as Backoff from "../Backoff.ts"
import { limits } from "../limits.ts"
import { Converter, fromSchema } from "../payload/Converter.ts"
import { OptionReader } from "./OptionReader.ts"

export interface ActivitySettings extends ActivityArn {
  readonly arn: string
  readonly handler: TaskHandler<unknown, unknown, unknown>
  readonly input: Converter | undefined
  readonly output: Converter | undefined
  readonly error: Converter | undefined
  readonly workers: number
  readonly maxPolls: number
  readonly heartbeat: number | undefined
  readonly timeout: number | undefined
  readonly rateLimit: { readonly tasks: number; readonly per: number } | undefined
  readonly traceparent: ReadonlyArray<string> | undefined
  readonly pollRetry: Schedule.Schedule<unknown>
  readonly restart: Schedule.Schedule<unknown>
  readonly answerRetry: Schedule.Schedule<unknown>
}

/** Lets the library's own handlers refuse their options along with the activity's, by throwing. */
export const handlerChecks: WeakMap<object, () => unknown> = new WeakMap()

export const maxWorkers = 100_000

export const activityKeys = [
  "arn",
  "handler",
  "input",
  "output",
  "error",
  "workers",
  "maxPolls",
  "heartbeat",
  "timeout",
  "rateLimit",
  "traceparent",
  "pollRetry",
  "restart",
  "answerRetry"
] as const

export type ActivityReader = OptionReader<(typeof activityKeys)[number]>

export const retryDefaults = {
  pollRetry: { initialDelay: 200, maxDelay: 10_000, times: 8, duration: undefined },
  restart: { initialDelay: 1000, maxDelay: 30_000, times: undefined, duration: undefined },
  answerRetry: { initialDelay: 100, maxDelay: 10_000, times: undefined, duration: 300_000 }
} as const

export type RetryKey = keyof typeof retryDefaults

export const retrySchedule = (retry: {
  readonly initialDelay: number
  readonly maxDelay: number
  readonly times: number | undefined
  readonly duration: number | undefined
}): Schedule.Schedule<unknown> => Schedule.upTo(Backoff.exponential(retry.initialDelay, retry.maxDelay), retry)

export const activityReader = (options: unknown): ActivityReader => {
  const name = Predicate.hasProperty(options, "arn") ? parseArn(String(options.arn))?.name : undefined
  return new OptionReader(options, activityKeys, name === undefined ? "an activity" : `activity "${name}"`)
}

export const activitySettings = (options: unknown): ActivitySettings => {
  const read = activityReader(options)
  const arn = read.required("arn", Predicate.isString, arnShape)
  const rateLimit = read.nested("rateLimit", ["tasks", "per"])
  return {
    arn,
    ...(parseArn(arn) ?? refuseArn(read, arn)),
    handler: handler(read),
    input: converter(read, "input"),
    output: converter(read, "output"),
    error: converter(read, "error"),
    workers: read.integer("workers", 1, maxWorkers) ?? 1,
    // Only workers poll, so this is min(workers, 100) at any size of the pool.
    maxPolls: read.integer("maxPolls", 1, limits.openPolls) ?? 100,
    heartbeat: heartbeat(read),
    timeout: read.millis("timeout", 1),
    rateLimit: rateLimit && {
      tasks: rateLimit.integer("tasks", 1, 1_000_000) ?? rateLimit.expected("tasks", "a whole number"),
      per: rateLimit.millis("per", 1) ?? rateLimit.expected("per", "a duration")
    },
    traceparent: read.text("traceparent")?.split("."),
    pollRetry: schedule(read, "pollRetry"),
    restart: schedule(read, "restart"),
    answerRetry: schedule(read, "answerRetry")
  }
}

const refuseArn = (read: ActivityReader, arn: string): never =>
  arn.includes(":stateMachine:")
    ? read.refuse("arn", `${arn} is a state machine's ARN. Use the activity's, which is its Task state's Resource`)
    : read.expected("arn", arnShape)

const handler = (read: ActivityReader): ActivitySettings["handler"] => {
  const value = read.required("handler", Predicate.isFunction, "a function")
  handlerChecks.get(value)?.()
  return value as ActivitySettings["handler"]
}

const heartbeat = (read: ActivityReader): number | undefined => {
  const millis = read.raw("heartbeat") === false ? Infinity : (read.millis("heartbeat", 100) ?? 20_000)
  return millis === Infinity ? undefined : millis
}

const converter = (read: ActivityReader, key: "input" | "output" | "error"): Converter | undefined => {
  const value = read.raw(key)
  if (value === undefined || value instanceof Converter) return value
  return Schema.isSchema(value) ? fromSchema(value) : read.expected(key, "an Effect Schema")
}

const schedule = (read: ActivityReader, key: RetryKey): Schedule.Schedule<unknown> =>
  (read.optional(key, Schedule.isSchedule, "a Schedule") as Schedule.Schedule<unknown> | undefined) ??
  retrySchedule(retryDefaults[key])
