/** Queues through the real SDK and both APIs. What takes minutes is in packages/aws, on TestClock. */
import { once } from "node:events"
import { SFNClient } from "@aws-sdk/client-sfn"
import { afterEach, describe, expect, it, vi } from "vitest"
import { apis } from "#support/apis"
import { arn as activityArn } from "#support/harness"
import { controlTime, until } from "#support/wire"
import { startQueue, startStepFunctions } from "./sqs.ts"

afterEach(() => void vi.unstubAllEnvs())

const untilAborted = (_, { signal }) => once(signal, "abort")

describe.each(apis)("through $api", ({ start }) => {
  const work = async (queue, activity, { refuse, ...options } = {}) => {
    const sfn = await startStepFunctions(refuse)
    const client = { ...sfn.clientConfig, sqsEndpoint: queue.endpoint }
    return { sfn, consumer: await start(client, { arn: queue.arn, ...activity }, options) }
  }

  it("a message is a task beside an activity's, and goes once it is answered", async () => {
    const queue = await startQueue()
    await queue.send('{"TaskToken":"good","id":9007199254740993}')
    await queue.send({ taskToken: "bad", fails: true })
    const polls = [{ taskToken: "polled", input: "1" }]
    const sfn = await startStepFunctions(({ call }) => (call === "GetActivityTask" ? polls.pop() : undefined))
    const handler = ({ input }) => (input.fails ? Promise.reject(new RangeError("No")) : input)
    vi.stubEnv("AWS_ENDPOINT_URL_SQS", queue.endpoint)
    const consumer = await start(sfn.clientConfig, [{ arn: queue.arn, handler }, { arn: activityArn }])
    await until(() => consumer.of("task:done").length === 3)

    expect(await queue.isEmpty()).toBe(true)
    expect(sfn.calls().filter((call) => call.endsWith("good"))).toEqual([
      "SendTaskHeartbeat good",
      "SendTaskSuccess good"
    ])
    expect(sfn.calls()).toEqual(expect.arrayContaining(["SendTaskFailure bad", "SendTaskSuccess polled"]))
    expect(consumer.of("task:success").map(({ rawOutput }) => rawOutput)).toContain('{"id":9007199254740993}')
    expect(queue.calls("ReceiveMessage")[0].body.AttributeNames).toEqual(["ApproximateReceiveCount"])
    expect(queue.calls("ReceiveMessage")[0].authorization).toMatch(/Credential=dummy\/\d+\/eu-west-1\/sqs\//)
  })

  it("a task that is gone is not run, and one whose heartbeat is only throttled is", async () => {
    const queue = await startQueue()
    for (const token of ["TaskTimedOut", "ThrottlingException"]) await queue.send({ token, name: token })
    const handler = vi.fn(() => 1)
    const refuse = ({ body, call }) => (call === "SendTaskHeartbeat" ? body.taskToken : undefined)
    const { consumer } = await work(queue, { handler }, { refuse })
    await until(() => consumer.of("task:done").length === 2)
    expect(handler.mock.calls.map(([{ input }]) => input)).toEqual([{ name: "ThrottlingException" }])
    expect(await queue.isEmpty()).toBe(true)
  })

  it("a stop puts a running task's message back at once, and sends no failure", async () => {
    const queue = await startQueue()
    await queue.send({ taskToken: "token" })
    const { consumer, sfn } = await work(queue, { handler: untilAborted, workers: 3 })
    await until(() => consumer.of("task:start").length === 1)
    await consumer.stop()
    expect(await queue.counts()).toEqual({ visible: 1, hidden: 0 })
    expect(sfn.calls()).toEqual(["SendTaskHeartbeat token"])
  })

  it.each([
    ["queue", "QueueDoesNotExist", "that the queue exists"],
    ["permission", "AccessDenied", "sqs:ReceiveMessage"]
  ])("a missing %s fails the consumer", async (_, code, advice) => {
    const queue = await startQueue()
    queue.faults.refuse = ({ name }) => name === "ReceiveMessage" && "AccessDenied"
    const time = controlTime()
    const { consumer } = await work(queue, { arn: code === "AccessDenied" ? queue.arn : `${queue.arn}-missing` })
    await time.skipUntil(() => consumer.status().state === "failed")
    const error = await consumer.done().catch((error) => error)
    expect(error).toMatchObject({ reason: "setup", cause: { code }, message: expect.stringContaining(advice) })
  })
})

const { start } = apis[1]
const clientFor = async (queue) => ({ ...(await startStepFunctions()).clientConfig, sqsEndpoint: queue.endpoint })

it("a client of the user's lends its credentials and its handler, but not its timeouts", async () => {
  const [queue, sfn] = [await startQueue(), await startStepFunctions()]
  vi.stubEnv("AWS_ENDPOINT_URL_SQS", queue.endpoint)
  const client = new SFNClient({ ...sfn.clientConfig, requestHandler: { socketTimeout: 20 } })
  const consumer = await start(client, { arn: queue.arn, tokenField: "meta.callback" })
  await until(() => queue.calls("ReceiveMessage").length === 1)
  await new Promise((resolve) => setTimeout(resolve, 200))
  await queue.send({ Type: "Notification", TopicArn: "topic", Message: '{"meta":{"callback":"token"}}' })
  await until(() => consumer.of("task:done").length === 1)
  expect(consumer.of("task:success")).toMatchObject([{ rawOutput: '{"meta":{}}' }])
  expect(consumer.of("polling:error")).toEqual([])
})

it("a message stays hidden while its task runs, on a queue that would show it at once", async () => {
  const queue = await startQueue("work", { VisibilityTimeout: "0" })
  await queue.send({ taskToken: "token" })
  const consumer = await start(await clientFor(queue), { arn: queue.arn, handler: untilAborted })
  await until(() => queue.calls("ChangeMessageVisibilityBatch").length === 1 && consumer.of("task:start").length === 1)
  expect(await queue.ask("ReceiveMessage")).toEqual({})
  expect(consumer.problems()).toEqual([])
})

it("a backlog is taken and deleted in batches, and never beyond the free workers", async () => {
  const queue = await startQueue()
  for (let index = 0; index < 40; index++) await queue.send({ taskToken: `token${index}` })
  const { promise, resolve } = Promise.withResolvers()
  const consumer = await start(await clientFor(queue), { arn: queue.arn, workers: 25, handler: () => promise })
  await until(() => consumer.of("task:start").length === 25)
  expect(await queue.counts()).toEqual({ visible: 15, hidden: 25 })
  expect(queue.calls("ReceiveMessage").map(({ body }) => body.MaxNumberOfMessages)).toEqual([10, 10, 5])
  resolve(1)
  await until(queue.isEmpty)
})

it("a message that is no task reaches the dead-letter queue, and only its id is logged", async () => {
  const queue = await startQueue()
  const dead = await queue.create("dead")
  const RedrivePolicy = JSON.stringify({ deadLetterTargetArn: dead.arn, maxReceiveCount: 1 })
  await queue.ask("SetQueueAttributes", { Attributes: { RedrivePolicy } })
  const ids = [await queue.send("secret"), await queue.send({ secret: 1 })]
  await queue.send({ taskToken: "token" })
  const consumer = await start(await clientFor(queue), { arn: queue.arn })
  await until(async () => consumer.of("task:done").length === 1 && (await dead.counts()).visible === 2)
  expect(
    consumer
      .problems()
      .map(({ text }) => /Message (\S+)/.exec(text)[1])
      .toSorted()
  ).toEqual(ids.toSorted())
  expect(JSON.stringify(consumer.problems())).not.toContain("secret")
})

it("a FIFO queue's groups run side by side, each in its order", async () => {
  const queue = await startQueue("work.fifo", { FifoQueue: "true", ContentBasedDeduplication: "true" })
  for (const step of [1, 2, 3]) {
    for (const group of "ab") await queue.send({ taskToken: group + step, group, step }, { MessageGroupId: group })
  }
  const seen = { a: [], b: [] }
  const handler = async ({ input: { group, step } }) => {
    seen[group].push(`start ${step}`)
    await until(() => seen.a.length > 0 && seen.b.length > 0)
    await new Promise((resolve) => setTimeout(resolve, 40 - step * 10))
    return seen[group].push(`end ${step}`)
  }
  await start(await clientFor(queue), { arn: queue.arn, workers: 5, handler })
  await until(queue.isEmpty)
  const inOrder = [1, 2, 3].flatMap((step) => [`start ${step}`, `end ${step}`])
  expect(seen).toEqual({ a: inOrder, b: inOrder })
})
