import { setFlagsFromString } from "node:v8"
import { runInNewContext } from "node:vm"
import { Effect } from "effect"
import { commandHandler, threadHandler } from "effect-sfn/node"
import { createConsumer } from "effect-sfn/promise"
import { expect, it, onTestFinished, vi } from "vitest"
import { arn } from "#support/harness"
import { localServer, until } from "#support/wire"

const module = new URL("./fixtures/leftovers.mjs", import.meta.url)

const start = async (options) => {
  const [local, logs] = [await localServer(), []]
  const consumer = createConsumer({
    activities: [{ arn, handler: threadHandler({ module }), ...options }],
    client: local.clientConfig,
    shutdown: { timeout: 0 },
    logger: ({ message }) => logs.push(message)
  })
  onTestFinished(consumer.stop)
  await consumer.start()
  return { consumer, local, logs, run: (job, more) => local.execute(arn, { job, ...more }) }
}

it.each(["throws", "rejects", "exits"])(
  "a finished task's timer that %s is logged, spares the next task, and retires the thread",
  async (fault) => {
    const { logs, run } = await start()
    const { output: thread } = await run("leaves", { fault })
    expect(await run("follows")).toMatchObject({ output: thread })
    expect(logs).toContainEqual(expect.stringContaining("A finished task left an error behind"))
    expect((await run("identify")).output).toBeGreaterThan(thread)
  }
)

it("a task that waits for what such an error broke fails, and does not hang", async () => {
  const { run } = await start()
  await run("leaves", { fault: "throws" })
  expect(await run("waitsInVain")).toMatchObject({ error: "ThreadCrashedError" })
})

it("what a task puts in an AsyncLocalStorage is not seen by the next", async () => {
  const { run } = await start()
  expect([await run("enters"), await run("enters")]).toMatchObject([{ output: null }, { output: null }])
})

it("all that a thread printed is written, though it never yields and is ended", async () => {
  let printed = ""
  const write = vi
    .spyOn(process.stderr, "write")
    .mockImplementation((chunk) => Boolean((printed += Buffer.from(chunk))))
  onTestFinished(() => write.mockRestore())
  const { consumer, local } = await start()
  await local.submit(arn, { job: "prints" })
  await until(() => printed.endsWith("line 500\n"))
  await consumer.stop()
  expect(printed.match(/^line/gm)).toHaveLength(500)
})

it("an error's members and causes cross, without their fields", async () => {
  const { cause, error } = await (await start()).run("gathers")
  expect(error).toBe("AggregateError")
  expect(cause).toMatch(/Caused by Error: first.*Caused by Mine: inner/)
  expect(cause).not.toContain("secret")
})

it.each([
  ["response", "InvalidTaskOutputError", 'an instance of Response at ["field"]'],
  ["money", "InvalidTaskOutputError", 'an instance of Money at ["field"]'],
  ["buffer", "OutputTooLargeError", "far over"],
  ["rows", "OutputTooLargeError", "far over"]
])("an output with %s is refused in the thread", async (what, error, why) => {
  const { cause } = await (await start()).run("returns", { what })
  expect(JSON.parse(cause)).toMatchObject({ errorType: error, errorMessage: expect.stringContaining(why) })
})

it.each([
  ["thread", threadHandler({ module })],
  ["command", commandHandler({ command: "cat" })]
])("an idle %s handler holds no payload", async (_, inner) => {
  setFlagsFromString("--expose-gc")
  const [collect, held] = [runInNewContext("gc"), []]
  const handler = (request) => {
    held.push(new WeakRef(request.input))
    return Effect.asVoid(inner(request))
  }
  const { run } = await start({ handler })
  expect([await run("identify"), await run("identify")]).toMatchObject([{ _tag: "success" }, { _tag: "success" }])
  await vi.waitFor(
    () => {
      collect()
      // Booleans, as a failed assertion would itself hold the payload.
      expect(held.map((reference) => reference.deref() !== undefined)).toEqual([false, false])
    },
    { timeout: 20_000, interval: 200 }
  )
})
