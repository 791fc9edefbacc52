/** Callback messages on fauxqs, beside sqs-consumer with a hand-written `SendTaskSuccess`. */
import { setTimeout as sleep } from "node:timers/promises"
import type { QueueService } from "./processes/queueService.ts"
import type { QueueWorker } from "./processes/queueWorker.ts"
import { spawn } from "./remote.ts"

export const queue = {
  contenders: ["effect", "promise", "sqsConsumer"],
  run: async (contender: string): Promise<Record<string, number>> => {
    await using service = await spawn<QueueService>("queueService")
    await using worker = await spawn<QueueWorker>("queueWorker")
    await worker.call("start", contender, await service.call("config"))
    await service.call("burst", 3000, 0)
    const before = await worker.call("cpuMicros")
    const quick = await service.call("burst", 3000, 0)
    const cpuMicros = (await worker.call("cpuMicros")) - before
    const slow = await service.call("burst", 1000, 20)
    // The last deletes are still on their way.
    await sleep(500)
    return {
      "Queue: CPU a task (µs)": cpuMicros / 3000,
      "Queue: tasks a second, 10 workers, no delay": quick.perSecond,
      "Queue: tasks a second, 10 workers, 20 ms a call": slow.perSecond,
      "Queue: calls to SQS a task": slow.sqsCalls,
      "Queue: calls to Step Functions a task": slow.sfnCalls
    }
  }
}
