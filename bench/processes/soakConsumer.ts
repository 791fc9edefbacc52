/** A production-like consumer that drains on SIGTERM, and must then exit by itself. */
import { setTimeout as sleep } from "node:timers/promises"
import { createConsumer } from "effect-sfn/promise"
import type { LocalClientConfig } from "effect-sfn/testing"
import { expose } from "../remote.ts"
import { arn, type Job } from "../work.ts"

const soakConsumer = expose({
  start: async (client: LocalClientConfig) => {
    const consumer = createConsumer({
      client,
      shutdown: { polls: "drain" },
      // The faults would fill the screen. The service's side keeps the count.
      logger: () => {},
      activities: [
        {
          arn,
          workers: 200,
          maxPolls: 200,
          heartbeat: "5 seconds",
          handler: async ({ input }, { signal }) => {
            const { id } = input as Job
            await sleep(id % 200 === 0 ? 12_000 : id % 50, undefined, { signal })
            if (id % 10 === 0) throw new RangeError(`Task ${id}`)
            return { doubled: id * 2 }
          }
        }
      ]
    })
    process.once("SIGTERM", () => {
      process.channel?.unref()
      void consumer.stop()
    })
    await consumer.start()
  }
})

export type SoakConsumer = typeof soakConsumer
