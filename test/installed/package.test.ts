import { globSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { publint } from "publint"
import { expect, inject, it } from "vitest"
import { arn } from "#support/harness"
import { run, typeCheck } from "#support/processes"
import { localServer } from "#support/wire"

const { folder, tarball } = inject("installed")
const node = (...args) => run(process.execPath, args, { cwd: folder })

it("passes publint", async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer }, strict: true })
  expect(messages.filter(({ type }) => type !== "suggestion")).toEqual([])
})

it("infers types, and refuses wrong outputs and missing Layers", async () => {
  expect(await typeCheck(folder, ["effect-types.ts", "promise-types.ts"])).toBe("")
})

it("has declarations with no `any`, that import only what a user has", () => {
  for (const file of globSync(join(folder, "node_modules/effect-sfn/dist/**/*.d.ts"))) {
    // Comments are left out, and so is the constraint in Effect's own base class for errors.
    const code = readFileSync(file, "utf8").replace(/\/\*[^]*?\*\/|_base: new <A extends Record<string, any>/g, "")
    expect(code, file).not.toMatch(/\bany\b|from "(?!\.|effect\/|@aws-sdk\/client-sfn"|node:)/)
  }
})

it("answers a task through each API and each kind of handler", async () => {
  expect(await node("one-task.mjs")).toMatchObject({
    code: 0,
    stderr: "",
    stdout: expect.stringContaining("Answered 4")
  })
})

it("leaves no socket or timer after a stop, so the process exits by itself", async () => {
  const local = await localServer()
  await local.submit(arn, {})
  expect(await node("stop.mjs", JSON.stringify([local.clientConfig, arn]))).toEqual({
    code: 0,
    stdout: "[]\n",
    stderr: ""
  })
})

it.each(["effect-sfn", "effect-sfn/promise"])("%s loads neither the platform nor the local service", async (entry) => {
  const script = `
    const urls = []
    require("node:module").registerHooks({ load: (url, context, next) => (urls.push(url), next(url, context)) })
    import("${entry}").then(() => console.log(urls.join("\\n")))`
  const { stdout } = await node("--input-type=commonjs", "-e", script)
  expect(stdout).toContain("ActivityWorker.js")
  expect(stdout).not.toMatch(/@effect\/platform-node|packages\/testing|\/cli\/|effect\/dist\/index\.js/)
})

it("exports these values, and no others", async () => {
  const names = async (entry) =>
    (await node("--input-type=module", "-e", `console.log(...Object.keys(await import("effect-sfn${entry}")))`)).stdout
      .trim()
      .split(" ")
  const errors = `ActivityClientError ConsumerFailedError HandlerInterruptedError InvalidOptionsError InvalidTaskInputError
    InvalidTaskOutputError NoResponseSentError OutputRejectedError OutputTooLargeError ResponseAlreadySentError
    ResponseNotDeliveredError TaskCancelledError TaskTimeoutError UnknownActivityError WorkerShutdownError`
  const expected = {
    "": `${errors} Activity ActivityClient ActivityConsumer SfnActivityClient TaskResponseToolkit`,
    "/promise": `${errors} HealthServerError createConsumer defineActivity`,
    "/node": "CommandFailedError HealthServer HealthServerError ThreadCrashedError commandHandler threadHandler",
    "/testing": "LocalStepFunctions runActivity runActivityPromise startLocalStepFunctions"
  }
  for (const [entry, list] of Object.entries(expected)) expect(await names(entry)).toEqual(list.split(/\s+/).sort())
})
