/** `npm start`: four orders go through a state machine, the local service, HTTP and the SDK, to one consumer. */
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Fiber, Layer, References, Stream } from "effect"
import { ActivityConsumer, type ActivityEvent } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { Charge, Payments, Release, Reserve } from "./activities.ts"
import { execute } from "./execution.ts"

const showAnswer = (event: ActivityEvent): Effect.Effect<void> => {
  const activity = event.activityArn.split(":").at(-1)?.padEnd(8)
  if (event._tag === "task:success") return Console.log(`  ${activity} succeeded  ${event.rawOutput}`)
  if (event._tag === "task:failure") return Console.log(`  ${activity} failed     ${event.error}`)
  return Effect.void
}

const order = Effect.fnUntraced(function* (title: string, orderId: string, card: string) {
  yield* Console.log(`\n${title}`)
  const output = yield* execute({ orderId, card })
  // The execution learns of an answer just before the worker does, so give the worker's line time to print.
  yield* Effect.sleep("200 millis")
  yield* Console.log(`  The execution ended with ${JSON.stringify(output)}`)
})

const demo = Effect.gen(function* () {
  const consumer = yield* ActivityConsumer.make({ activities: [Reserve, Charge, Release] })
  yield* Effect.forkScoped(Stream.runForEach(yield* consumer.subscribe, showAnswer))
  yield* consumer.start
  yield* Console.log("Polling reserve, charge and release on a local Step Functions. No AWS account is involved.")

  yield* order("1. A success", "1001", "good")
  yield* order("2. A failure that Retry gets past", "1002", "unlucky")
  yield* order("3. A failure that Catch handles", "1003", "expired")

  const events = yield* consumer.subscribe
  const last = yield* Effect.forkChild(order("4. A graceful stop", "1004", "slow"))
  yield* Stream.runHead(
    Stream.filter(events, (event) => event._tag === "task:start" && event.activityArn === Charge.arn)
  )
  yield* Console.log("  Stopping the consumer while the charge is running")
  yield* consumer.stop
  yield* Fiber.join(last)
  yield* Console.log("\nStopped. Every task was answered.")
})

demo.pipe(
  Effect.scoped,
  Effect.provide(Layer.merge(LocalStepFunctions.layerHttp(), Payments.layer)),
  // The library would also warn of each failed task, which the lines above show already.
  Effect.provideService(References.MinimumLogLevel, "Error"),
  NodeRuntime.runMain
)
