import { getEventListeners, once } from "node:events"
import { inspect } from "node:util"
import { Schema } from "effect"
import { Activity } from "effect-sfn"
import { createConsumer, InvalidOptionsError } from "effect-sfn/promise"
import { runActivityPromise } from "effect-sfn/testing"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { z } from "zod"
import { arn } from "#support/harness"
import { localServer, until } from "#support/wire"

const setup = async (activity, { faults, ...options } = {}) => {
  const [local, logs] = [await localServer({ faults }), []]
  const activities = [{ arn, handler: ({ input }) => input, ...activity }]
  const consumer = createConsumer({
    activities,
    client: local.clientConfig,
    logger: (entry) => logs.push(entry),
    ...options
  })
  onTestFinished(consumer.stop)
  return { consumer, local, logs, next: (name) => new Promise((resolve) => consumer.on(name, resolve)) }
}

describe("schemas", () => {
  it.each([
    ["Zod", z.object({ count: z.string().transform(Number) }), z.object({ twice: z.number() })],
    [
      "asynchronous Zod",
      z.object({ count: z.string().transform(async (text) => +text) }),
      z.object({ twice: z.number() })
    ],
    [
      "Effect",
      Schema.toStandardSchemaV1(Schema.Struct({ count: Schema.FiniteFromString })),
      Schema.toStandardSchemaV1(Schema.Struct({ twice: Schema.Finite }))
    ]
  ])("of %s convert the input, check the output, and name the field", async (_, input, output) => {
    const handler = async ({ input: { count } }) => ({ twice: count === 0 ? "none" : count * 2 })
    const run = (count) => runActivityPromise({ arn, input, output, handler }, { count })
    expect(await run("21")).toMatchObject({ output: { twice: 42 } })
    expect(await run(21)).toMatchObject({ error: "InvalidTaskInputError", cause: expect.stringContaining("count") })
    expect(await run("0")).toMatchObject({ error: "InvalidTaskOutputError", cause: expect.stringContaining("twice") })
  })

  it("get a 64-bit id exactly, or fail by the field's name", async () => {
    const run = (id) =>
      runActivityPromise({ arn, input: z.object({ id }), handler: ({ input }) => input }, { id: 2n ** 63n + 1n })
    expect(await run(z.bigint())).toMatchObject({ rawOutput: '{"id":9223372036854775809}' })
    expect(await run(z.number())).toMatchObject({
      error: "InvalidTaskInputError",
      cause: expect.stringContaining("id")
    })
  })
})

describe("a handler", () => {
  it("that throws has its own name, message and stack in the cause, and not the library's frames", async () => {
    const handler = async function chargeCard() {
      throw new RangeError("Too much")
    }
    const { cause, error } = await runActivityPromise({ arn, handler }, {})
    expect([error, JSON.parse(cause).errorMessage]).toEqual(["RangeError", "Too much"])
    expect(JSON.parse(cause).trace[0]).toContain("chargeCard")
    expect(cause).not.toContain("node_modules/effect/")
  })

  it("answers once through the toolkit, awaited or not", async () => {
    let second
    const handler = (_, toolkit) => {
      void toolkit.failure({ error: "First" })
      void toolkit.handOff()
      second = toolkit.success(1).catch((error) => error)
    }
    expect(await runActivityPromise({ arn, handler }, {})).toMatchObject({ error: "First" })
    expect(await second).toBeInstanceOf(Error)
    expect(await second).toMatchObject({ name: "ResponseAlreadySentError" })
  })

  it("has the token, which printing the request does not show", async () => {
    const handler = (request) => [request.taskToken, inspect(request), JSON.stringify(request)]
    const [token, ...printed] = (await runActivityPromise({ arn, handler }, {})).output
    expect(token).toMatch(/^local-/)
    expect(printed.join()).not.toContain(token)
  })
})

describe("toolkit.signal", () => {
  it.each([
    ["TaskTimeoutError", { timeout: 50 }, () => {}],
    ["TaskCancelledError", { heartbeat: 100 }, (task) => task.stop()],
    ["WorkerShutdownError", {}, (_, consumer) => consumer.stop()]
  ])("aborts with %s", async (name, activity, cause) => {
    const aborted = Promise.withResolvers()
    const handler = (_, { signal }) => once(signal, "abort").then(() => aborted.resolve(signal.reason))
    const { consumer, local, next } = await setup({ ...activity, handler }, { shutdown: { timeout: 0 } })
    const [task] = await Promise.all([local.submit(arn, {}), next("task:start"), consumer.start()])
    await cause(task, consumer)
    expect(await aborted.promise).toBeInstanceOf(Error)
    expect(await aborted.promise).toMatchObject({ name, message: expect.stringMatching(/\w+ \w+/) })
  })

  it("does not abort at a graceful stop, or when the task ends", async () => {
    const [received, release] = [Promise.withResolvers(), Promise.withResolvers()]
    const { consumer, local, next } = await setup({
      handler: (_, { signal }) => (received.resolve(signal), release.promise)
    })
    const [task, signal] = await Promise.all([local.submit(arn, {}), received.promise, consumer.start()])
    await Promise.all([next("worker:stopping").then(() => release.resolve(1)), consumer.stop()])
    expect([(await task.outcome).output, signal.aborted]).toEqual([1, false])
  })
})

describe("the consumer", () => {
  it("is stopped by start's signal, and then lets go of it", async () => {
    const [{ consumer }, controller] = [await setup(), new AbortController()]
    await consumer.start({ signal: controller.signal })
    expect(consumer.status().state).toBe("running")
    controller.abort()
    await consumer.done
    expect(consumer.status().state).toBe("stopped")
    expect(getEventListeners(controller.signal, "abort")).toEqual([])
  })

  it("starts nothing on a signal that is already aborted", async () => {
    const { consumer, logs } = await setup()
    const events = Array.fromAsync(consumer.events)
    await consumer.start({ signal: AbortSignal.abort() })
    await consumer.done
    expect([consumer.status().pools[0].workers, logs, await events]).toEqual([[], [], []])
  })

  it("starts again after a stop, deaf to the old signal, and stops when disposed", async () => {
    const [{ consumer, local }, controller] = [await setup(), new AbortController()]
    {
      await using disposed = consumer
      await disposed.start({ signal: controller.signal })
      await disposed.stop()
      await disposed.start()
      controller.abort()
      expect(await local.execute(arn, "again")).toMatchObject({ output: "again" })
    }
    expect(consumer.status().state).toBe("stopped")
  })

  it("that starts right after another's stop gets the next local task", async () => {
    const { consumer, local } = await setup()
    for (let round = 0; round < 4; round++) {
      await consumer.start()
      expect(await local.execute(arn, round, { heartbeatTimeout: "30s" })).toMatchObject({ output: round })
      await until(() => local.stats().openPolls === 1)
      await consumer.stop()
    }
  })

  it("rejects done when its retry options run out", async () => {
    const retries = { pollRetry: { times: 1, initialDelay: 1 }, restart: { times: 1, initialDelay: 1 } }
    const { consumer, local } = await setup(retries, { faults: { serverError: 1 } })
    await consumer.start()
    await expect(consumer.done).rejects.toMatchObject({ name: "ConsumerFailedError", reason: "restartsExhausted" })
    expect(local.stats().calls.GetActivityTask).toBe(4)
  })

  it("pauses, resizes and resumes", async () => {
    const { consumer, local } = await setup()
    const pool = consumer.pool("work")
    await Promise.all([pool.pause(), consumer.start(), pool.resize(3)])
    expect(pool.status()).toMatchObject({ state: "paused", size: 3, openPolls: 0 })
    await pool.resume()
    await until(() => local.stats().openPolls === 3)
    await expect(pool.resize(0)).rejects.toBeInstanceOf(InvalidOptionsError)
    expect(() => consumer.pool("other")).toThrow('No activity is called "other"')
  })

  it.each([
    ["worker", { worker: 2 }, {}],
    ["input", { input: { type: "object" } }, {}],
    ["restart.attempts", { restart: { attempts: 3 } }, {}],
    ["logger", {}, { logger: console }],
    ["health", {}, { health: 9464 }],
    ["port", {}, { health: { port: "80" } }]
  ])("refuses a bad %s by name", async (option, activity, options) => {
    await expect(setup(activity, options)).rejects.toMatchObject({ name: "InvalidOptionsError", option })
  })

  it("says where an activity of the Effect API belongs", async () => {
    const activity = Activity.make({ arn, handler: (_, toolkit) => toolkit.success(1) })
    expect(() => createConsumer({ activities: [activity] })).toThrow("runs with ActivityConsumer")
    await expect(runActivityPromise(activity, 1)).rejects.toThrow("or runActivity")
  })

  it("sends its logs to the user's logger", async () => {
    const { consumer, local, logs } = await setup({ handler: () => undefined })
    await consumer.start()
    await local.execute(arn, {})
    await consumer.stop()
    expect(logs).toMatchObject([
      { level: "info", message: "Polling work (eu-west-1)" },
      {
        level: "warn",
        message: expect.stringContaining("returned undefined"),
        fields: { activity: "work", taskId: expect.any(String) }
      }
    ])
  })
})

describe("events", () => {
  it("reach listeners until they are removed, whatever other listeners do", async () => {
    const { consumer, local, logs, next } = await setup()
    const [kept, removed, aborted, never] = [vi.fn(), vi.fn(), vi.fn(), vi.fn()]
    const controller = new AbortController()
    consumer.on("task:success", () => null.field)
    consumer.on("task:success", () => Promise.reject(new RangeError("late")))
    consumer.on("task:success", () => new Promise(() => {}))
    consumer.on("task:success", kept)
    consumer.on("task:success", aborted, { signal: controller.signal })
    consumer.on("task:success", never, { signal: AbortSignal.abort() })
    const remove = consumer.on("task:success", removed)
    await Promise.all([consumer.start(), next("task:done"), local.execute(arn, 1)])
    remove()
    controller.abort()
    await local.execute(arn, 2)
    await consumer.stop()
    expect([kept, removed, aborted, never].map(({ mock }) => mock.calls.length)).toEqual([2, 1, 1, 0])
    expect(getEventListeners(controller.signal, "abort")).toEqual([])
    expect(logs.map(({ message }) => message)).toContain("A listener of task:success threw RangeError. late")
    expect(() => consumer.on("task:failed", kept)).toThrow('There is no event "task:failed"')
  })

  it("reach a listener that adds itself again only once each", async () => {
    const { consumer, local } = await setup()
    let calls = 0
    const arm = () => {
      const remove = consumer.on("task:done", () => (remove(), ++calls < 100 && arm()))
    }
    arm()
    await Promise.all([consumer.start(), local.execute(arn, 1), local.execute(arn, 2)])
    await consumer.stop()
    expect(calls).toBe(2)
  })

  it("are an async iterable that ends with the stop", async () => {
    const { consumer, local } = await setup()
    const all = Array.fromAsync(consumer.events)
    await consumer.start()
    await local.execute(arn, 1)
    await consumer.stop()
    const events = await all
    expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1))
    expect([events[0]._tag, events.at(-1)._tag]).toEqual(["worker:starting", "worker:stopped"])
  })
})
