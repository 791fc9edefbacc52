/** What an existing service expects: middleware, probes on its own server, and one task from a given token. */
import { AsyncLocalStorage } from "node:async_hooks"
import { once } from "node:events"
import { GetActivityTaskCommand, SFNClient } from "@aws-sdk/client-sfn"
import { commandHandler } from "effect-sfn/node"
import { createConsumer, runTask } from "effect-sfn/promise"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { arn } from "#support/harness"
import { localServer, until } from "#support/wire"

const logger = () => {}

const setup = async (activity, options) => {
  const local = await localServer()
  const activities = [{ arn, handler: ({ input }) => input, ...activity }]
  const consumer = createConsumer({ activities, client: local.clientConfig, logger, ...options })
  onTestFinished(consumer.stop)
  await consumer.start()
  return { consumer, local, execute: (input, submitOptions) => local.execute(arn, input, submitOptions) }
}

describe("middleware", () => {
  const sh = (script) => commandHandler({ command: "sh", args: ["-c", script] })

  it("nests in order, and gives the handler the async context of next", async () => {
    const store = new AsyncLocalStorage()
    const middleware = [
      async (_, next) => ({ wrapped: await next() }),
      async ({ input }, next) => (await Promise.resolve(), store.run(input, next))
    ]
    const { execute } = await setup(
      { workers: 5, handler: async () => (await Promise.resolve(), store.getStore()) },
      { middleware }
    )
    const outcomes = await Promise.all([1, 2, 3, 4, 5].map((input) => execute(input)))
    expect(outcomes.map(({ output }) => output.wrapped)).toEqual([1, 2, 3, 4, 5])
  })

  it("gets the handler's own error, and may retry, replace or throw", async () => {
    const error = new RangeError("first")
    const handler = vi.fn().mockRejectedValueOnce(error).mockResolvedValue("second")
    const wrap = ({ input }, next) => {
      if (input === "throw") throw new TypeError("refused")
      return input === "skip" ? "skipped" : next().catch((thrown) => thrown === error && next())
    }
    const { execute } = await setup({ handler }, { middleware: [wrap] })
    expect(await execute("retry")).toMatchObject({ output: "second" })
    expect(await execute("skip")).toMatchObject({ output: "skipped" })
    expect(await execute("throw")).toMatchObject({ error: "TypeError" })
    expect(handler).toHaveBeenCalledTimes(2)
  })

  it("hears from next why the handler was interrupted, and finishes before the task is done", async () => {
    const heard = []
    const wrap = (_, next) => next().catch(async ({ name }) => void heard.push(await name))
    const handler = (_, { signal }) => once(signal, "abort")
    const { consumer, execute } = await setup({ timeout: "50ms", handler }, { middleware: [wrap] })
    expect(await execute({})).toMatchObject({ error: "TaskTimeoutError" })
    await consumer.stop()
    expect(heard).toEqual(["TaskTimeoutError"])
  })

  it("can give up on a handler, which is then aborted and does not hold up the answer", async () => {
    let [signal, late] = []
    const wrap = (_, next) => ((late = next), Promise.race([next(), Promise.reject(new RangeError())]))
    const handler = (_, toolkit) => ((signal = toolkit.signal), new Promise(() => {}))
    const { execute } = await setup({ handler }, { middleware: [wrap] })
    expect([(await execute({})).error, signal.aborted]).toEqual(["RangeError", true])
    await expect(late()).rejects.toThrow("after its middleware had ended")
  })

  it("can change a program's result, which otherwise keeps its spelling", async () => {
    const wrap = async (_, next) => {
      const result = await next()
      return result.change ? Object.assign(result, { added: true }) : result
    }
    const { execute } = await setup({ handler: sh("cat") }, { middleware: [wrap] })
    expect(await execute('{"price": 1.50}', { raw: true })).toMatchObject({ rawOutput: '{"price": 1.50}' })
    expect(await execute({ change: 1 })).toMatchObject({ output: { change: 1, added: true } })
  })

  it("sees a program's own failure as a rejection, which is sent as the program wrote it", async () => {
    const seen = []
    const wrap = (_, next) => next().catch((error) => (seen.push(error.name), Promise.reject(error)))
    const { execute } = await setup({ handler: sh("cat; exit 1") }, { middleware: [wrap] })
    expect(await execute({ error: "Mine", cause: "why" })).toEqual({ _tag: "failure", error: "Mine", cause: "why" })
    expect(seen).toEqual(["Mine"])
  })

  it("must be an array of functions", async () => {
    await expect(setup({}, { middleware: () => {} })).rejects.toMatchObject({ option: "middleware" })
  })

  it("is refused in Express's form, which would fail every task", async () => {
    const middleware = [(_request, _response, next) => next()]
    await expect(setup({}, { middleware })).rejects.toThrow("takes (request, next)")
  })

  it.each([
    ["does not wait", (_, next) => void next()],
    ["drops the result", async (_, next) => void (await next())]
  ])("is named in the failure when it %s", async (_, wrap) => {
    const { execute } = await setup({}, { middleware: [(_, next) => next(), wrap] })
    expect(await execute(1)).toMatchObject({
      error: "NoResponseSentError",
      cause: expect.stringContaining("return the result of next()")
    })
  })

  it("need return nothing once the handler has answered, or if outer middleware has a result", async () => {
    const silent = async (_, next) => void (await next())
    const answered = await setup({ handler: (_, { success }) => success(1) }, { middleware: [silent] })
    const replaced = await setup({}, { middleware: [async (_, next) => (await next()) ?? 2, silent] })
    expect([await answered.execute(0), await replaced.execute(0)]).toMatchObject([{ output: 1 }, { output: 2 }])
  })
})

describe("a task's async context", () => {
  const store = new AsyncLocalStorage()
  const seen = () => store.getStore() ?? "none"
  const seenBy = async (execute) =>
    new Set((await Promise.all(Array.from({ length: 20 }, (_, input) => execute(input)))).map(({ output }) => output))

  it("holds nothing of an earlier task", async () => {
    const handler = async ({ input }, { success }) => {
      const before = seen()
      store.enterWith(input)
      await success(before)
    }
    const { execute } = await store.run("boot", () => setup({ workers: 3, maxPolls: 1, handler }))
    expect(await seenBy(execute)).toEqual(new Set(["boot"]))
  })

  it("holds nothing of whoever resized, resumed or started a running pool", async () => {
    const { consumer, execute } = await setup({ handler: seen })
    await store.run("admin", async () => {
      const pool = consumer.pool(arn)
      await pool.pause()
      await pool.resize(5)
      await pool.resume()
      await consumer.start()
    })
    expect(await seenBy(execute)).toEqual(new Set(["none"]))
  })
})

it("health and metrics need no server of ours, and say why a worker is not ready", async () => {
  const { consumer, execute, local } = await setup()
  await execute(1)
  await until(async () => /effect_sfn_tasks_total{.*outcome="success"} 1\n/.test(await consumer.metrics()))
  expect(await consumer.health()).toMatchObject({ live: true, ready: true, reasons: [] })
  await local.setFaults({ refuseWith: "AccessDeniedException", calls: ["SendTaskSuccess"] })
  await local.submit(arn, 2)
  await until(async () => !(await consumer.health()).ready)
  expect((await consumer.health()).reasons).toEqual(["The answers of work keep failing (AccessDeniedException)"])
  await local.setFaults({})
  await consumer.stop()
  expect(await consumer.health()).toMatchObject({ live: true, ready: false, reasons: ["The consumer is stopped"] })
})

describe("runTask", () => {
  const given = async () => {
    const local = await localServer()
    const task = await local.submit(arn, {})
    const { taskToken } = await new SFNClient(local.clientConfig).send(new GetActivityTaskCommand({ activityArn: arn }))
    return { task, taskToken, options: { client: local.clientConfig, logger } }
  }

  it("answers through middleware, and resolves to the outcome", async () => {
    const { options, task, taskToken } = await given()
    const middleware = [async (_, next) => (await next()) + 1]
    const result = await runTask(
      { taskToken, input: 20 },
      { ...options, middleware, handler: ({ input }) => input * 2 }
    )
    expect(result).toMatchObject({ outcome: "success", rawOutput: "41" })
    expect(await task.outcome).toMatchObject({ output: 41 })
  })

  it("ends the work when the task is gone", async () => {
    const { options, task, taskToken } = await given()
    const handler = (_, { signal }) => Promise.all([once(signal, "abort"), task.stop()])
    expect(await runTask({ taskToken }, { ...options, heartbeat: 100, handler })).toMatchObject({
      outcome: "cancelled"
    })
  })

  it("tells the state of a stop", async () => {
    const { options, taskToken } = await given()
    const handler = (_, { signal }) => once(signal, "abort")
    const result = await runTask(
      { taskToken },
      { ...options, handler, signal: AbortSignal.abort(), shutdown: { timeout: 50 } }
    )
    expect(result).toMatchObject({ outcome: "failure", error: "WorkerShutdownError" })
  })

  it("begins no work with no region", async () => {
    const { options, taskToken } = await given()
    const [{ region: _, ...client }, handler] = [options.client, vi.fn()]
    await expect(runTask({ taskToken }, { client, logger, handler })).rejects.toMatchObject({ option: "region" })
    expect(handler).not.toHaveBeenCalled()
  })
})
