/** Real subprocesses. Each is killed when its test ends. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished } from "vitest"

export const root = join(import.meta.dirname, "../..")

/** `stdout` and `stderr` grow as the process writes. It leads a process group, as it would in a terminal. */
export const launch = (command, args, { env, input = "", ...options } = {}) => {
  const child = spawn(command, args, { detached: true, env: { ...process.env, NO_COLOR: "1", ...env }, ...options })
  const running = { child, stdout: "", stderr: "" }
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (running[name] += text))
  child.stdin.on("error", () => {}).end(input)
  onTestFinished(() => void child.kill("SIGKILL"))
  running.ended = once(child, "close").then(([code]) => ({ code, stdout: running.stdout, stderr: running.stderr }))
  return running
}

export const run = (...args) => launch(...args).ended

/** The SDK's usual variables, for a local server. */
export const environmentFor = ({ clientConfig }) => ({
  AWS_ENDPOINT_URL_SFN: clientConfig.endpoint,
  AWS_ACCESS_KEY_ID: "dummy",
  AWS_SECRET_ACCESS_KEY: "dummy"
})

export const temporaryFolder = () => {
  const folder = mkdtempSync(join(tmpdir(), "effect-sfn-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

export const isAlive = (pid) => {
  try {
    process.kill(pid, 0)
    // In a container with no init, a killed orphan stays a zombie.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"))
  } catch {
    return false
  }
}

/** Type-checks files in a folder as a strict user would, and gives the compiler's complaints. */
export const typeCheck = async (cwd, files) => {
  const flags = "--strict --exactOptionalPropertyTypes --module nodenext --target esnext --types node --skipLibCheck"
  const more = "--allowImportingTsExtensions --declaration --noEmit --ignoreConfig"
  const { code, stderr, stdout } = await run(
    join(root, "node_modules/.bin/tsc"),
    [...`${flags} ${more}`.split(" "), ...files],
    { cwd }
  )
  return code === 0 ? "" : `${code}: ${stdout}${stderr}`
}
