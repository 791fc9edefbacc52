/** The consumer as one Layer of an Effect app, beside the app's own services and a health server. */
import { NodeRuntime } from "@effect/platform-node"
import { Console, Context, Effect, Layer, Schema } from "effect"
import { Activity, ActivityConsumer } from "effect-sfn"
import { HealthServer } from "effect-sfn/node"
import { LocalStepFunctions } from "effect-sfn/testing"

class Mailer extends Context.Service<Mailer, { readonly send: (to: string) => Effect.Effect<void> }>()("Mailer") {
  static readonly layer = Layer.succeed(Mailer, { send: (to) => Console.log(`Sent a welcome to ${to}`) })
}

const Welcome = Activity.make({
  arn: "arn:aws:states:eu-west-1:123456789012:activity:welcome",
  input: Schema.Struct({ email: Schema.String }),
  handler: Effect.fn(function* ({ input }) {
    const mailer = yield* Mailer
    yield* mailer.send(input.email)
    return { sent: true }
  })
})

// Layers are released from the top down, so running tasks keep their Mailer until they are answered.
const AppLayer = HealthServer.layer({ port: 0 }).pipe(
  Layer.provideMerge(ActivityConsumer.layer({ activities: [Welcome] })),
  Layer.provide(Mailer.layer),
  // On AWS: SfnActivityClient.layer()
  Layer.provideMerge(LocalStepFunctions.layer())
)

const restOfTheApp = Effect.gen(function* () {
  const local = yield* LocalStepFunctions
  yield* Console.log(yield* local.execute(Welcome.arn, { email: "new@example.com" }))
})

// A Layer cannot fail once it is built. Racing `await` ends the app if the consumer fails later.
const consumerEnds = ActivityConsumer.use((consumer) => consumer.await)

NodeRuntime.runMain(Effect.provide(Effect.raceFirst(restOfTheApp, consumerEnds), AppLayer))
