/** Reading the lifecycle events as a Stream. */
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Stream } from "effect"
import { Activity, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"

const Echo = Activity.make({
  arn: "arn:aws:states:eu-west-1:123456789012:activity:echo",
  handler: ({ input }) => Effect.succeed(input)
})

const program = Effect.gen(function* () {
  const local = yield* LocalStepFunctions
  const consumer = yield* ActivityConsumer.make({ activities: [Echo] })
  // Subscribing before the start misses nothing.
  const events = yield* consumer.subscribe

  yield* Effect.forkChild(Effect.all([consumer.start, local.execute(Echo.arn, "hello"), consumer.stop]))

  yield* events.pipe(
    Stream.takeUntil((event) => event._tag === "worker:stopped"),
    Stream.runForEach((event) => Console.log(`${event.sequence} ${event._tag}`))
  )
})

NodeRuntime.runMain(Effect.provide(Effect.scoped(program), LocalStepFunctions.layer()))
