import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, inject, it } from "vitest"
import { isAlive, launch, root, run, temporaryFolder } from "#support/processes"
import { until } from "#support/wire"
import { version } from "../../package.json"

const { bin } = inject("installed")

const tryFile = (contents) => {
  const cwd = temporaryFolder()
  writeFileSync(join(cwd, "input.json"), contents)
  return run(bin, ["try", "--input", "input.json", "--", "cat"], { cwd })
}

it.each([
  ["--version", version],
  ["--help", "exec"],
  ["exec --help", "EFFECT_SFN_SHUTDOWN_TIMEOUT"],
  ["--completions bash", "--health-port"]
])("answers %s", async (args, text) => {
  expect(await run(bin, args.split(" "))).toEqual({ code: 0, stdout: expect.stringContaining(text), stderr: "" })
})

const clean = '{\n  "name": "Zoë 😀",\n  "id": 9007199254740993\n}'
const windows = `\uFEFF${clean}\n`.replaceAll("\n", "\r\n")

it.each([
  ["with a byte-order mark and CRLF", windows],
  ["as UTF-16 by PowerShell", Buffer.from(windows, "utf16le")]
])("reads a file saved %s like a clean one", async (_, contents) => {
  expect(await tryFile(contents)).toEqual({ code: 0, stdout: `${clean}\n`, stderr: "" })
})

it("says where a file is broken", async () => {
  expect(await tryFile('{\r\n  "a": 1,\r\n}')).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("input.json is not JSON at line 3, column 1")
  })
})

it("runs the Python example, from a file and from stdin", async () => {
  const options = { cwd: join(root, "examples/command") }
  const python = ["--", "python3", "count_words.py"]
  const success = await run(bin, ["try", "--input", "input.json", ...python], options)
  expect(success).toMatchObject({ code: 0, stderr: expect.stringContaining("Counting 8 words") })
  expect(JSON.parse(success.stdout)).toEqual({ words: 8, longest: "déploiement" })
  expect(await run(bin, ["try", ...python], { ...options, input: '{"text":""}' })).toMatchObject({
    code: 1,
    stdout: '{"error":"EmptyText","cause":"There is nothing to count"}\n'
  })
})

it("ends its program on Ctrl-C", async () => {
  const trying = launch(bin, ["try", "--", "sh", "-c", 'echo "pid $$" >&2; sleep 600'], { input: "{}" })
  await until(() => trying.stderr.includes("pid"))
  process.kill(-trying.child.pid, "SIGINT")
  expect(await trying.ended).toMatchObject({ code: 130 })
  await until(() => !isAlive(Number(/pid (\d+)/.exec(trying.stderr)[1])))
})
