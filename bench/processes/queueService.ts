/** fauxqs, and a Step Functions that takes each token once and checks its answer. */
import assert from "node:assert"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { json } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { buildApp } from "fauxqs"
import { expose } from "../remote.ts"
import { machineMillis } from "../work.ts"

const calls = { sqs: 0, sfn: 0 }
const unanswered = new Set<string>()
let latency = 0
let isFilling = false
let filled = Promise.withResolvers<void>()
let answered = Promise.withResolvers<void>()

const app = buildApp({ logger: false })
app.addHook("onRequest", async ({ headers }) => {
  if (headers["authorization"] === undefined) return
  if (isFilling) await filled.promise
  calls.sqs++
  if (latency > 0) await sleep(latency)
})
const sqsEndpoint = await app.listen({ host: "127.0.0.1", port: 0 })

const ask = async (action: string, payload: object): Promise<{ readonly QueueUrl: string }> => {
  const headers = { "content-type": "application/x-amz-json-1.0", "x-amz-target": `AmazonSQS.${action}` }
  return (await app.inject({ method: "POST", url: "/", headers, payload: JSON.stringify(payload) })).json()
}
const { QueueUrl } = await ask("CreateQueue", { QueueName: "bench" })

const stepFunctions = createServer({ keepAliveTimeout: 120_000 }, async (request, response) => {
  const { output, taskToken } = (await json(request)) as { readonly taskToken: string; readonly output?: string }
  calls.sfn++
  if (latency > 0) await sleep(latency)
  response.end("{}")
  if (output === undefined) return
  assert.deepStrictEqual(JSON.parse(output), { doubled: Number(taskToken) * 2 })
  assert(unanswered.delete(taskToken), "A task was answered twice")
  if (unanswered.size === 0) answered.resolve()
})
await once(stepFunctions.listen(0, "127.0.0.1"), "listening")

let lastId = 0

const queueService = expose({
  config: () => ({
    endpoint: `http://127.0.0.1:${(stepFunctions.address() as AddressInfo).port}`,
    sqsEndpoint,
    queueUrl: QueueUrl,
    arn: "arn:aws:sqs:us-east-1:000000000000:bench"
  }),
  /** Fills the queue while the worker's calls are held, and times the backlog up to its last answer. */
  burst: async (count: number, millisACall: number) => {
    ;[latency, isFilling, filled, answered] = [millisACall, true, Promise.withResolvers(), Promise.withResolvers()]
    for (let index = 0; index < count; index++) {
      const id = ++lastId
      unanswered.add(String(id))
      await ask("SendMessage", { QueueUrl, MessageBody: JSON.stringify({ id, taskToken: String(id) }) })
    }
    Object.assign(calls, { sqs: 0, sfn: 0 })
    const start = machineMillis()
    isFilling = false
    filled.resolve()
    await answered.promise
    const perSecond = (count * 1000) / (machineMillis() - start)
    return { perSecond, sqsCalls: calls.sqs / count, sfnCalls: calls.sfn / count }
  }
})

export type QueueService = typeof queueService
