/** One contender, which is the only one that this process loads. */
import type { LocalClientConfig } from "effect-sfn/testing"
import { expose } from "../remote.ts"
import { type Answer, type Contender, cpuMicros, heapAfterGc, type Job, machineMillis } from "../work.ts"

const waits: Array<number> = []
let held: PromiseWithResolvers<void> | undefined
let stop: Awaited<ReturnType<Contender>>

const work = ({ id, readyAt }: Job): Answer | Promise<Answer> => {
  waits.push(machineMillis() - readyAt)
  const answer = { doubled: id * 2 }
  return held ? held.promise.then(() => answer) : answer
}

const worker = expose({
  start: async (name: string, config: LocalClientConfig, workers: number, maxPolls?: number) => {
    const { start } = (await import(`../contenders/${name}.ts`)) as { readonly start: Contender }
    stop = await start({ config, workers, maxPolls, work })
  },
  /** Gives the milliseconds that it took. */
  stop: async () => {
    const start = machineMillis()
    await stop?.()
    return machineMillis() - start
  },
  trust: async (certificate: string) => (await import("node:tls")).setDefaultCACertificates([certificate]),
  hold: () => void (held = Promise.withResolvers()),
  release: () => held?.resolve(),
  takeWaits: () => waits.splice(0),
  cpuMicros,
  heapAfterGc,
  rss: () => process.memoryUsage.rss()
})

export type Worker = typeof worker
