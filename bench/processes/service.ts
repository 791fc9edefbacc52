/** The local service over HTTP. It submits the tasks and checks every answer. */
import assert from "node:assert"
import { once } from "node:events"
import { type AddressInfo, connect } from "node:net"
import { pipeline } from "node:stream"
import { setTimeout as sleep } from "node:timers/promises"
import { createServer } from "node:tls"
import { type Faults, LocalStepFunctions } from "effect-sfn/testing"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { selfSigned } from "../../test/support/certificate.ts"
import { expose } from "../remote.ts"
import { arn, machineMillis } from "../work.ts"

const scope = Scope.makeUnsafe()
const local = await Effect.runPromise(Scope.provide(LocalStepFunctions.make(), scope))

// Heartbeats are timed here, where they arrive. Both faces of the service share this client.
const lastHeardAt = new Map<string, number>()
let longestSilence = 0
const hear = (taskToken: string): void => {
  const now = machineMillis()
  longestSilence = Math.max(longestSilence, now - (lastHeardAt.get(taskToken) ?? now))
  lastHeardAt.set(taskToken, now)
}
const { getActivityTask, sendTaskHeartbeat, sendTaskSuccess } = local.client
Object.assign(local.client, {
  getActivityTask: (request) =>
    Effect.tap(getActivityTask(request), (task) => Effect.sync(() => task && hear(task.taskToken))),
  sendTaskHeartbeat: (request) =>
    Effect.tap(sendTaskHeartbeat(request), () => Effect.sync(() => hear(request.taskToken))),
  // The answer ends the last gap. Without it, a task whose heartbeats had stopped would go unnoticed.
  sendTaskSuccess: (request) => Effect.tap(sendTaskSuccess(request), () => Effect.sync(() => hear(request.taskToken)))
} satisfies Partial<typeof local.client>)

const config = await Effect.runPromise(Scope.provide(local.serve(), scope))
let lastId = 0

const runOne = async (): Promise<void> => {
  const id = ++lastId
  const outcome = await Effect.runPromise(local.execute(arn, { id, readyAt: machineMillis() }))
  assert.deepStrictEqual(outcome._tag === "success" ? outcome.output : outcome, { doubled: id * 2 })
}

const service = expose({
  config: () => config,
  /** Puts TLS in front of the service, and gives the certificate to trust. */
  overTls: async () => {
    const { cert, key } = selfSigned()
    const server = createServer({ cert, key, noDelay: true }, (socket) => {
      const inner = connect({ host: "127.0.0.1", port: Number(new URL(config.endpoint).port), noDelay: true })
      pipeline(socket, inner, socket, () => {})
    })
    await once(server.listen(0, "127.0.0.1"), "listening")
    return { cert, config: { ...config, endpoint: `https://127.0.0.1:${(server.address() as AddressInfo).port}` } }
  },
  setFaults: (faults: Faults) => Effect.runSync(local.setFaults(faults)),
  /** Submits all at once, and gives the seconds until the last answer. */
  burst: async (count: number) => {
    const start = machineMillis()
    await Promise.all(Array.from({ length: count }, runOne))
    return (machineMillis() - start) / 1000
  },
  /** Submits one at a time, each to an idle consumer. */
  trickle: async (count: number) => {
    for (let index = 0; index < count; index++) await runOne().then(() => sleep(3))
  },
  reach: async (stat: "openPolls" | "runningTasks", count: number) => {
    while (Effect.runSync(local.stats)[stat] < count) await sleep(10)
  },
  longestSilence: () => longestSilence / 1000
})

export type Service = typeof service
