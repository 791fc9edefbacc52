import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Latch } from "effect"
import { Activity, ActivityClientError, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { advance, arn, settle, setup } from "#support/harness"
import { memoryQueue, queueArn } from "#support/memoryQueue"

const refusal = (code) => new ActivityClientError({ code, message: "No" })
const accept = () => Effect.void

/** A consumer on a queue, with a Step Functions that takes any token unless `calls` says otherwise. */
const onQueue = Effect.fnUntraced(function* (activity, { calls, change, ...options } = {}) {
  const queue = yield* memoryQueue()
  change?.(queue.client)
  const { openQueue } = queue
  const wrap = () => ({
    sendTaskSuccess: accept,
    sendTaskFailure: accept,
    sendTaskHeartbeat: accept,
    ...calls,
    openQueue
  })
  const worker = yield* setup({ arn: queueArn, ...activity }, { wrap, ...options })
  const send = (body = { taskToken: "token" }) => Effect.tap(queue.send(body), advance(1))
  return { ...worker, queue, send }
})

const staysHidden = Effect.fnUntraced(function* (queue, seconds) {
  for (let second = 0; second < seconds; second++) {
    yield* advance("1 second")
    expect([queue.messages.length, queue.visible()]).toEqual([1, 0])
  }
})

it.effect("keeps a message hidden through a long task and a short outage of SQS, and then deletes it", () =>
  Effect.gen(function* () {
    const { problems, queue, send } = yield* onQueue({ handler: () => Effect.as(Effect.sleep("100 seconds"), 1) })
    yield* send()
    yield* staysHidden(queue, 45)
    queue.faults = { failBefore: 1 }
    yield* staysHidden(queue, 18)
    queue.faults = {}
    yield* staysHidden(queue, 36)
    yield* advance("2 seconds")
    expect(queue.messages).toEqual([])
    expect(problems()[0].text).toContain("ChangeMessageVisibility failed with RequestThrottled")
  })
)

it.effect.each(["delete", "release"])("an extension that is on its way lands before the %s", (ending) =>
  Effect.gen(function* () {
    const [finish, extending] = [yield* Latch.make(), yield* Latch.make()]
    const { consumer, of, queue, send } = yield* onQueue({ handler: () => Effect.as(finish.await, 1) })
    yield* send()
    yield* advance(1)
    expect([queue.of("hidden").length, of("task:start").length]).toEqual([1, 1])
    queue.faults.beforeNextCall = Effect.andThen(extending.open, Effect.sleep("3 seconds"))
    yield* Effect.forkChild(Effect.andThen(extending.await, ending === "delete" ? finish.open : consumer.stop))
    yield* advance("15 seconds")
    const updates = queue.log.filter(({ what }) => what === "hidden" || what === "deleted")
    expect(updates.map(({ seconds }) => seconds)).toEqual([30, 30, ending === "delete" ? undefined : 0])
  })
)

it.effect("keeps a message hidden while its answer is resent, and brings it back if that never works", () =>
  Effect.gen(function* () {
    const calls = { sendTaskSuccess: () => refusal("InternalFailure") }
    const { of, pool, queue, send } = yield* onQueue({}, { calls })
    yield* pool.pause
    yield* send()
    yield* staysHidden(queue, 280)
    yield* advance("40 seconds")
    expect(of("task:done")).toMatchObject([{ outcome: "undelivered" }])
    expect(queue.visible()).toBe(1)
  })
)

it.effect("deletes the message of a task that is handed off, or that goes away as it runs", () =>
  Effect.gen(function* () {
    let beats = 0
    const calls = { sendTaskHeartbeat: () => (++beats > 2 ? refusal("TaskTimedOut") : Effect.void) }
    const handler = ({ input }, toolkit) => (input.handsOff ? toolkit.handOff : Effect.never)
    const { of, queue, send } = yield* onQueue({ handler }, { calls })
    yield* send({ taskToken: "a", handsOff: true })
    yield* send({ taskToken: "b" })
    yield* advance("30 seconds")
    expect(of("task:done").map(({ outcome }) => outcome)).toEqual(["handedOff", "cancelled"])
    expect(queue.messages).toEqual([])
  })
)

it.effect("runs no second copy of a task, and deletes each by its latest receipt", () =>
  Effect.gen(function* () {
    const { of, queue, send } = yield* onQueue({ workers: 3, handler: () => Effect.as(Effect.sleep("1 minute"), 1) })
    yield* send()
    queue.messages[0].visibleAt = 0
    yield* send()
    yield* advance("2 minutes")
    expect(queue.of("delivered").map(({ receipt }) => receipt)).toEqual(["m1/1", "m1/2", "m2/1"])
    expect(of("task:start")).toHaveLength(1)
    expect(queue.messages).toEqual([])
  })
)

it.effect("keeps both copies of a task hidden when one receive brings them to an idle worker", () =>
  Effect.gen(function* () {
    const change = (client) => {
      const { receive } = client
      client.receive = (request) => Effect.delay(receive(request), 5)
    }
    const handler = () => Effect.as(Effect.sleep("1 minute"), 1)
    const { queue, send } = yield* onQueue({ workers: 2, handler }, { change })
    yield* send()
    yield* send()
    yield* advance("30 seconds")
    expect(queue.of("delivered").map(({ receipt }) => receipt)).toEqual(["m1/1", "m2/1"])
  })
)

it.effect("names each message that is not a task once, even if another worker had it first", () =>
  Effect.gen(function* () {
    const { problems, queue } = yield* onQueue({})
    for (const body of ["a", "b", "c"]) yield* queue.send(body)
    for (const message of queue.messages) message.receiveCount += 2
    yield* advance("1 minute")
    const named = problems().flatMap(({ text }) => /A message is not a task. Message (\w+)/.exec(text)?.[1] ?? [])
    expect(named).toEqual(["m1", "m2", "m3"])
  })
)

it.effect("puts back, once, a message that arrives while a stop drains", () =>
  Effect.gen(function* () {
    const shutdown = { polls: "drain", timeout: "1 minute" }
    const { consumer, of, queue, send } = yield* onQueue({ workers: 30 }, { shutdown })
    yield* settle
    const stopping = yield* Effect.forkChild(consumer.stop)
    yield* settle
    yield* send()
    yield* advance("5 seconds")
    yield* Fiber.join(stopping)
    expect(queue.messages).toMatchObject([{ receiveCount: 1 }])
    expect([queue.visible(), of("task:start")]).toEqual([1, []])
  })
)

it.effect("a message that an aborted receive takes is back within seconds", () =>
  Effect.gen(function* () {
    const { consumer, queue, send } = yield* onQueue({})
    yield* settle
    yield* consumer.stop
    yield* send()
    expect(queue.visible()).toBe(0)
    yield* advance("5 seconds")
    expect(queue.visible()).toBe(1)
  })
)

it.effect("messages that are no tasks hold up no other, and come back ever less often", () =>
  Effect.gen(function* () {
    const { of, problems, queue, send } = yield* onQueue({})
    for (let count = 0; count < 5; count++) yield* queue.send("junk")
    yield* send()
    yield* Effect.replicateEffect(settle, 5)
    expect(of("task:done")).toHaveLength(1)
    yield* advance("10 minutes")
    expect(queue.messages.map(({ receiveCount }) => receiveCount)).toEqual([10, 10, 10, 10, 10])
    expect(problems().length).toBeLessThan(15)
  })
)

it.effect.each([
  ["holds a receive", undefined, 4],
  ["answers at once", (client, { receive } = client) => (client.receive = (r) => receive({ ...r, waitSeconds: 0 })), 64]
])("100 idle workers share one receive, on a queue that %s", ([, change, most]) =>
  Effect.gen(function* () {
    const { of, queue } = yield* onQueue({ workers: 100 }, { change })
    yield* advance("59 seconds")
    expect(queue.of("receive").length).toBeLessThanOrEqual(most)
    expect(of("polling:success").length).toBeGreaterThanOrEqual(100)
  })
)

it.effect("deletes in batches", () =>
  Effect.gen(function* () {
    const finish = yield* Latch.make()
    const { queue } = yield* onQueue({ workers: 20, handler: () => Effect.as(finish.await, 1) })
    for (let index = 0; index < 20; index++) yield* queue.send({ taskToken: `token${index}` })
    yield* advance("15 seconds")
    yield* Effect.andThen(finish.open, settle)
    expect(queue.of("delete").map(({ request }) => request.length)).toEqual([10, 10])
  })
)

it.effect("says once that the 12-hour limit is near, and asks for nothing beyond it", () =>
  Effect.gen(function* () {
    const { problems, queue, send } = yield* onQueue({ handler: () => Effect.never, heartbeat: false })
    yield* send()
    yield* advance("11 hours")
    expect(problems()).toEqual([])
    yield* advance("2 hours")
    expect(problems()).toMatchObject([{ text: expect.stringContaining("m1 is near SQS's limit of 12 hours") }])
    expect(Math.max(...queue.of("hidden").map(({ seconds, time }) => time / 1000 + seconds))).toBeLessThan(43_200)
  })
)

it.effect("names the permission that a refused delete needs", () =>
  Effect.gen(function* () {
    const change = (client) => (client.delete = () => refusal("AccessDenied"))
    const { problems, send } = yield* onQueue({}, { change })
    yield* send()
    yield* advance("2 seconds")
    expect(problems()).toMatchObject([{ level: "Error", text: expect.stringContaining("allows sqs:DeleteMessage") }])
  })
)

it.effect.each([
  [{ arn: "https://sqs.eu-west-1.amazonaws.com/123456789012/work" }, "expected a queue's ARN"],
  [{ arn, tokenField: "token" }, "only a queue's messages"],
  [{ arn: queueArn, tokenField: "" }, "expected some text"]
])("refuses bad options, case %#", ([options, why]) =>
  Effect.gen(function* () {
    const activities = [Activity.make({ ...options, handler: () => Effect.void })]
    expect((yield* Effect.flip(ActivityConsumer.make({ activities }))).message).toContain(why)
  }).pipe(Effect.provide(LocalStepFunctions.layer()))
)
