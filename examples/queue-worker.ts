/** A worker for a `.waitForTaskToken` state's SQS queue. A deploy hands its task to the next worker, and fails nothing. */
import { once } from "node:events"
import { createConsumer, type TaskHandler } from "effect-sfn/promise"
import { startLocalStepFunctions } from "effect-sfn/testing"

const arn = "arn:aws:sqs:eu-west-1:123456789012:invoices"

await using local = await startLocalStepFunctions()

const workerWith = (handler: TaskHandler) => {
  const consumer = createConsumer({
    // On AWS, leave this out.
    client: local.clientConfig,
    activities: [{ arn, handler }],
    shutdown: { timeout: "100ms" }
  })
  consumer.on("task:done", ({ outcome }) => console.log(`A task ended: ${outcome}`))
  return consumer
}

const started = Promise.withResolvers<void>()
const old = workerWith(async ({ input }, { signal }) => {
  // The message held the token too. The handler never sees it there.
  console.log("The old worker has", input)
  started.resolve()
  await once(signal, "abort")
})
await old.start()
const task = await local.submit(arn, { order: 1001 })
await started.promise
await old.stop()

await using next = workerWith(() => ({ invoice: "INV-1001" }))
await next.start()
console.log(await task.outcome)
