/** The Effect API from a plain Node program: the consumer is a fiber, and interrupting it is a graceful stop. */
import { Effect, Fiber } from "effect"
import { Activity, ActivityConsumer, SfnActivityClient } from "effect-sfn"
import { startLocalStepFunctions } from "effect-sfn/testing"

const local = await startLocalStepFunctions()
const started = Promise.withResolvers<void>()

const Report = Activity.make({
  arn: "arn:aws:states:eu-west-1:123456789012:activity:report",
  handler: Effect.fn(function* () {
    started.resolve()
    yield* Effect.sleep("500 millis")
    return { pages: 12 }
  })
})

const fiber = Effect.runFork(
  Effect.provide(ActivityConsumer.run({ activities: [Report] }), SfnActivityClient.layer(local.clientConfig))
)

const task = await local.submit(Report.arn, {})
await started.promise
console.log("Interrupting the fiber while a task runs")
await Effect.runPromise(Fiber.interrupt(fiber))
console.log(await task.outcome)
await local.close()
