/** What `createConsumer` and `runTask` share: the options that only the promise API has, as services. */
import type { SFNClient } from "@aws-sdk/client-sfn"
import * as SfnActivityClient from "@effect-sfn/aws/SfnActivityClient"
import type { ActivityClient } from "@effect-sfn/core/ActivityClient"
import { consumerFields } from "@effect-sfn/core/ConsumerSettings"
import * as Options from "@effect-sfn/core/Options"
import type { Middleware as EffectMiddleware } from "@effect-sfn/core/TaskHandler"
import { TaskTracer } from "@effect-sfn/core/TaskSpan"
import * as Context from "effect/Context"
import type * as Layer from "effect/Layer"
import * as Metric from "effect/Metric"
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import type { Middleware } from "../ActivityOptions.ts"
import { type LogEntry, loggingTo, loggingToConsole } from "../logging.ts"
import { openTelemetry } from "./openTelemetry.ts"
import { toEffectMiddleware } from "./toEffectMiddleware.ts"

export const shellFields = {
  middleware: consumerFields.middleware,
  client: Schema.optional(Options.is(Predicate.isObject, "the SDK's client options or an SFNClient")),
  logger: Schema.optional(Options.is(Predicate.isFunction, "a function that takes a log entry"))
}

export interface Shell {
  readonly client: Layer.Layer<ActivityClient>
  readonly middleware: ReadonlyArray<EffectMiddleware> | undefined
  readonly services: Context.Context<never>
}

export const makeShell = ({ client, logger, middleware }: Schema.Struct<typeof shellFields>["Type"]): Shell => ({
  client: isClient(client) ? SfnActivityClient.layerFromClient(client) : SfnActivityClient.layer(client),
  middleware: middleware?.map((each) => toEffectMiddleware(each as unknown as Middleware)),
  services: Context.make(Metric.MetricRegistry, new Map()).pipe(
    Context.add(TaskTracer, openTelemetry),
    Context.merge(logger ? loggingTo(logger as (entry: LogEntry) => void) : loggingToConsole())
  )
})

// The user's copy of the SDK need not be ours, so `instanceof` would not do.
const isClient = (value: unknown): value is SFNClient => Predicate.hasProperty(value, "send")
