/**
 * A worker for a real AWS account. Credentials come from the SDK's usual places, and the region from the ARN.
 *
 *   ACTIVITY_ARN=arn:aws:states:eu-west-1:123456789012:activity:greet node aws-worker.ts
 */
import { NodeRuntime } from "@effect/platform-node"
import { Config, Effect, Schema } from "effect"
import { Activity, ActivityConsumer, SfnActivityClient } from "effect-sfn"

const worker = Effect.gen(function* () {
  const Greet = Activity.make({
    arn: yield* Config.String("ACTIVITY_ARN"),
    input: Schema.Struct({ name: Schema.String }),
    workers: 10,
    handler: ({ input }) => Effect.succeed({ greeting: `Hello, ${input.name}` })
  })
  yield* ActivityConsumer.run({ activities: [Greet] })
})

// SIGTERM and Ctrl-C interrupt the main fiber, which stops the consumer gracefully.
NodeRuntime.runMain(Effect.provide(worker, SfnActivityClient.layer()))
