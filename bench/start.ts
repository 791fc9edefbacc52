/** The CPU from a launch to the first open polls. The programs are plain JavaScript, as a deployed worker is. */
import { spawn as spawnNode } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import manifest from "../package.json" with { type: "json" }
import type { Service } from "./processes/service.ts"
import { offline, spawn } from "./remote.ts"
import { arn } from "./work.ts"

const workers = 10

const esm = (code: string): ReadonlyArray<string> => ["--input-type=module", "--eval", code]

const programs: Readonly<Record<string, ReadonlyArray<string>>> = {
  effect: esm(`
    import { Activity, ActivityConsumer, SfnActivityClient } from "effect-sfn"
    import * as Effect from "effect/Effect"
    const activities = [Activity.make({ arn: "${arn}", workers: ${workers}, handler: () => Effect.succeed(1) })]
    Effect.runFork(Effect.provide(ActivityConsumer.run({ activities }), SfnActivityClient.layer()))`),
  promise: esm(`
    import { createConsumer } from "effect-sfn/promise"
    await createConsumer({ activities: [{ arn: "${arn}", workers: ${workers}, handler: () => 1 }] }).start()`),
  peer: esm(`
    import Worker from "step-function-worker"
    const awsConfig = { endpoint: process.env.AWS_ENDPOINT_URL_SFN, region: "us-east-1" }
    new Worker({ activityArn: "${arn}", workerName: "peer", concurrency: ${workers}, awsConfig, fn: () => {} })`),
  cli: [join("..", manifest.bin["effect-sfn"]), "exec", "--activity", arn, "--workers", `${workers}`, "--", "cat"]
}

const reportsCpu = `data:text/javascript,process.on("message", () => process.send(process.cpuUsage()))`

const cpuMillisToPoll = async (program: string): Promise<number> => {
  await using service = await spawn<Service>("service")
  const { endpoint } = await service.call("config")
  const child = spawnNode(process.execPath, ["--no-warnings", "--import", reportsCpu, ...programs[program]!], {
    cwd: import.meta.dirname,
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    env: {
      ...offline,
      PATH: process.env["PATH"],
      AWS_ENDPOINT_URL_SFN: endpoint,
      AWS_ACCESS_KEY_ID: "a",
      AWS_SECRET_ACCESS_KEY: "b"
    }
  })
  const exited = once(child, "exit")
  await Promise.race([service.call("reach", "openPolls", workers), exited])
  child.send("")
  const [{ system, user }] = (await once(child, "message")) as [NodeJS.CpuUsage]
  child.kill("SIGKILL")
  await exited
  return (system + user) / 1000
}

export const start = {
  contenders: ["effect", "promise", "peer"],
  run: async (contender: string) => ({
    "CPU from launch to the first polls (ms)": await cpuMillisToPoll(contender),
    ...(contender === "promise" && { "The same for the CLI's exec (ms)": await cpuMillisToPoll("cli") })
  })
}
