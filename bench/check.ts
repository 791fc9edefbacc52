/** `effect-sfn check` on a definition of 1 MB, from the process's start to its end, with findings in every state. */
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { stringify } from "yaml"
import manifest from "../package.json" with { type: "json" }

const definition = (states: number): object => ({
  StartAt: "Step0",
  States: Object.fromEntries(
    Array.from({ length: states }, (_, index) => [
      `Step${index}`,
      {
        Type: "Task",
        Resource: `arn:aws:states:eu-west-1:123456789012:activity:step-${index}`,
        ...(index === states - 1 ? { End: true } : { Next: `Step${index + 1}` })
      }
    ])
  )
})

const secondsToCheck = (write: (definition: object) => string): number => {
  const states = Math.ceil(5000 * (1e6 / write(definition(5000)).length))
  const input = write(definition(states))
  const bin = join(import.meta.dirname, "..", manifest.bin["effect-sfn"])
  const start = performance.now()
  const { stderr, stdout } = spawnSync(process.execPath, [bin, "check", "-"], { input, maxBuffer: Infinity })
  const seconds = (performance.now() - start) / 1000
  if (!stdout.includes(`${3 * states} findings in ${states} `)) throw new Error(`The check went wrong: ${stderr}`)
  return seconds
}

export const check = {
  contenders: ["effect"],
  run: async () => ({
    "check on 1 MB of JSON (s)": secondsToCheck(JSON.stringify),
    "check on 1 MB of YAML (s)": secondsToCheck(stringify)
  })
}
