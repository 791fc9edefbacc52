/** Turns an activity of the promise API into one of the Effect API. */
import * as Activity from "@effect-sfn/core/Activity"
import { InvalidOptionsError } from "@effect-sfn/core/Errors"
import {
  type ActivityReader,
  activityReader,
  handlerChecks,
  retryDefaults,
  type RetryKey,
  retrySchedule
} from "@effect-sfn/core/internal/options/activitySettings"
import { isActivity } from "@effect-sfn/core/internal/options/consumerSettings"
import { type Convert, Converter } from "@effect-sfn/core/internal/payload/Converter"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as Schedule from "effect/Schedule"
import * as Schema from "effect/Schema"
import type { StandardSchemaV1 } from "effect/StandardSchema"
import type { TaskHandler } from "./ActivityOptions.ts"
import { toEffectHandler } from "./toEffectHandler.ts"

export const toActivity = (options: unknown): Activity.Activity => {
  if (isActivity(options)) {
    const message = `${options.arn} was made by Activity.make, so it runs with ActivityConsumer or runActivity. The promise API takes plain options.`
    throw new InvalidOptionsError({ option: "activities", message })
  }
  const read = activityReader(options)
  const handler = read.required("handler", Predicate.isFunction, "a function")
  handlerChecks.get(handler)?.()
  // The consumer checks the options that pass through here untouched.
  const converted: unknown = {
    ...(options as object),
    handler: toEffectHandler(handler as TaskHandler),
    input: schema(read, "input"),
    output: schema(read, "output"),
    error: schema(read, "error"),
    pollRetry: schedule(read, "pollRetry"),
    restart: schedule(read, "restart"),
    answerRetry: schedule(read, "answerRetry")
  }
  return Activity.make(converted as Activity.Options<unknown, unknown, never>)
}

const isStandardSchema = (value: unknown): value is StandardSchemaV1 =>
  Predicate.hasProperty(value, "~standard") && Predicate.hasProperty(value["~standard"], "validate")

const schema = (read: ActivityReader, key: "input" | "output" | "error"): unknown => {
  const value = read.raw(key)
  if (value === undefined || (Schema.isSchema(value) && !isStandardSchema(value))) return value
  const validate = validator(read.required(key, isStandardSchema, "a Standard Schema, such as Zod's"))
  // A Standard Schema runs in one direction only.
  return new Converter(validate, validate)
}

const validator =
  ({ "~standard": standard }: StandardSchemaV1): Convert =>
  (value) => {
    const result = standard.validate(value)
    return result instanceof Promise
      ? Effect.flatMap(
          Effect.promise(() => result),
          fromResult
        )
      : fromResult(result)
  }

const fromResult = (result: StandardSchemaV1.Result<unknown>): Effect.Effect<unknown, string> =>
  result.issues ? Effect.fail(result.issues.slice(0, 10).map(describeIssue).join("; ")) : Effect.succeed(result.value)

const describeIssue = ({ message, path = [] }: StandardSchemaV1.Issue): string => {
  const keys = Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment))
  const where = keys.map((key) => `[${typeof key === "string" ? JSON.stringify(key) : String(key)}]`).join("")
  return where === "" ? message : `${message} at ${where}`
}

const schedule = (read: ActivityReader, key: RetryKey): unknown => {
  if (Schedule.isSchedule(read.raw(key))) return read.raw(key)
  const retry = read.nested(key, ["initialDelay", "maxDelay", "times", "duration"])
  if (retry === undefined) return undefined
  const defaults = retryDefaults[key]
  const initialDelay = retry.millis("initialDelay", 1) ?? defaults.initialDelay
  return retrySchedule({
    initialDelay,
    maxDelay: retry.millis("maxDelay", 1) ?? Math.max(defaults.maxDelay, initialDelay),
    times: retry.integer("times", 0, Number.MAX_SAFE_INTEGER) ?? defaults.times,
    duration: retry.millis("duration", 0) ?? defaults.duration
  })
}
