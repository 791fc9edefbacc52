/** The worker, as it would be deployed. It finds Step Functions through the SDK's usual variables. */
import { NodeRuntime } from "@effect/platform-node"
import { Effect, Layer, References } from "effect"
import { ActivityConsumer, SfnActivityClient } from "effect-sfn"
import { Charge, Payments, Release, Reserve } from "./activities.ts"

ActivityConsumer.run({ activities: [Reserve, Charge, Release] }).pipe(
  Effect.provide(Layer.merge(SfnActivityClient.layer(), Payments.layer)),
  // The library would also warn of each failed task, which the timeline shows already.
  Effect.provideService(References.MinimumLogLevel, "Error"),
  NodeRuntime.runMain
)
