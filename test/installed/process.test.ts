/** What only a whole process shows: its exit, its signals, and what one task leaves for the next. */
import { describe, expect, inject, it } from "vitest"
import { arn } from "#support/harness"
import { environmentFor, launch } from "#support/processes"
import { localServer, until } from "#support/wire"

const { folder } = inject("installed")

describe.each(["effect", "promise"])("a worker on the %s API", (api) => {
  const start = async (...flags) => {
    const local = await localServer()
    const options = { cwd: folder, env: environmentFor(local) }
    return { local, worker: launch(process.execPath, ["--expose-gc", ...flags, "process-life.mjs", api, arn], options) }
  }

  it.each([
    ["crash", 1, "TypeError"],
    ["exit", 7, ""]
  ])("names its tasks at a %s, and keeps Node's exit code", async (job, expected, report) => {
    const { local, worker } = await start()
    await local.submit(arn, { job })
    const { code, stderr, stdout } = await worker.ended
    expect([code, stderr]).toEqual([expected, expect.stringContaining(report)])
    expect(stdout + stderr).toContain(`tasks of work in hand: ${/holding (\S+)/.exec(stdout)[1]}`)
  })

  it("finishes its task when Ctrl-C arrives twice", async () => {
    const { local, worker } = await start()
    const task = await local.submit(arn, { job: "slow" })
    await until(() => worker.stdout.includes("working"))
    const signals = setInterval(() => worker.child.kill("SIGINT"), 100)
    expect(await task.outcome.finally(() => clearInterval(signals))).toMatchObject({ output: "finished" })
  })

  // The flag gives the AsyncLocalStorage of Node 22 and before.
  it.each([[[]], [["--no-async-context-frame"]]])(
    "shows no task what another left in an async context, with %j",
    async (flags) => {
      const { local } = await start(...flags)
      for (let count = 0; count < 3; count++)
        expect((await local.execute(arn, { job: "taint" })).output).toBe("nothing")
    }
  )

  it("holds no payload when it is idle", async () => {
    const { local, worker } = await start()
    for (let count = 0; count < 3; count++) await local.execute(arn, { job: "keep" })
    await until(() => (worker.child.kill("SIGUSR2"), worker.stdout.includes("0 held")))
  })
})
