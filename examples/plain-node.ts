/** A worker with no Effect in sight: async handlers, a Zod schema, listeners and an abort signal. */
import { setTimeout as sleep } from "node:timers/promises"
import { createConsumer } from "effect-sfn/promise"
import { startLocalStepFunctions } from "effect-sfn/testing"
import { z } from "zod"

const arn = "arn:aws:states:eu-west-1:123456789012:activity:resize"

await using local = await startLocalStepFunctions()

await using consumer = createConsumer({
  // On AWS, leave this out.
  client: local.clientConfig,
  activities: [
    {
      arn,
      input: z.object({ image: z.string(), width: z.number().positive() }),
      workers: 4,
      handler: async ({ input }, { signal }) => {
        await sleep(50, undefined, { signal })
        return { thumbnail: `${input.width}/${input.image}` }
      }
    }
  ]
})

consumer.on("task:done", ({ outcome }) => console.log(`A task ended in ${outcome}`))
await consumer.start()

console.log(await local.execute(arn, { image: "cat.png", width: 200 }))
console.log(await local.execute(arn, { image: "cat.png", width: -1 }))
