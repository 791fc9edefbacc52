import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { commandHandler, threadHandler } from "effect-sfn/node"
import { createConsumer } from "effect-sfn/promise"
import { describe, expect, it, onTestFinished } from "vitest"
import { arn } from "#support/harness"
import { isAlive, temporaryFolder } from "#support/processes"
import { freePort, localServer, until } from "#support/wire"

const start = async (handler) => {
  const [local, logs, port] = [await localServer(), [], await freePort()]
  const consumer = createConsumer({
    activities: [{ arn, handler }],
    client: local.clientConfig,
    health: { port },
    shutdown: { timeout: "1 minute" },
    logger: ({ message }) => logs.push(message)
  })
  onTestFinished(consumer.stop)
  await consumer.start()
  return { consumer, local, logs, isReady: async () => (await fetch(`http://127.0.0.1:${port}/readyz`)).ok }
}

describe("a handler that cannot start", () => {
  const command = { name: "script", handler: (file) => commandHandler({ command: file }), sound: "#!/bin/sh\necho 1" }
  const thread = { name: "work.mjs", handler: (module) => threadHandler({ module }), sound: "export default () => 1" }

  it.each([
    ['names "/no/such", which was not found', command, "#!/no/such\n"],
    ["Windows line endings", command, "#!/bin/sh\r\necho 1\r\n"],
    ["status 127", command, "#!/usr/bin/env no-such-interpreter\n"],
    ["The database is down", thread, "throw new Error('The database is down')"],
    ["exports no function", thread, "export const other = 1"],
    ["status 4", thread, "process.exit(4)"]
  ])("says %s, and is unready until the cause has gone", async (why, { handler, name, sound }, broken) => {
    const file = join(temporaryFolder(), name)
    writeFileSync(file, broken, { mode: 0o755 })
    const { isReady, local, logs } = await start(handler(file))
    expect(JSON.parse((await local.execute(arn, {})).cause).errorMessage).toContain(why)
    await until(async () => !(await isReady()))
    expect(logs).toContainEqual(expect.stringContaining(why))
    writeFileSync(file, sound)
    expect(await local.execute(arn, {})).toMatchObject({ output: 1 })
    await until(isReady)
  })
})

describe("a program that gets SIGTERM from outside", () => {
  const running = async (script = "exec sleep 600") => {
    const started = await start(
      commandHandler({ command: "sh", args: ["-c", script.replace(/exec|while/, (word) => `echo $$ >&2; ${word}`)] })
    )
    const task = await started.local.submit(arn, {})
    const findPid = () => Number(started.logs.find((line) => /^\d+$/.test(line)))
    await until(findPid)
    return { ...started, task, pid: findPid() }
  }

  it.each(["exec sleep 600", "trap 'exit 143' TERM; while :; do sleep 0.05; done"])(
    "during a stop counts as the stop's (%s)",
    async (script) => {
      const { consumer, pid, task } = await running(script)
      void consumer.stop()
      process.kill(pid, "SIGTERM")
      expect(await task.outcome).toMatchObject({ error: "WorkerShutdownError" })
    }
  )

  it("just before a stop counts as the stop's", async () => {
    const { consumer, pid, task } = await running()
    process.kill(pid, "SIGTERM")
    await until(() => !isAlive(pid))
    await consumer.stop()
    expect(await task.outcome).toMatchObject({ error: "WorkerShutdownError" })
  })

  it("with no stop has failed", async () => {
    const { pid, task } = await running()
    process.kill(pid, "SIGTERM")
    expect(await task.outcome).toMatchObject({ error: "CommandFailedError" })
  })
})
