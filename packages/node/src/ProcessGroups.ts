/** Each command leads a process group, so that Ctrl-C on the worker misses it and a cancellation reaches its children. */
import * as Effect from "effect/Effect"

export const hasGroups: boolean = process.platform !== "win32"

const live = new Set<number>()

/** False once the group has no process left. */
const signalGroup = (leader: number, signal: NodeJS.Signals | 0): boolean => {
  try {
    return process.kill(hasGroups ? -leader : leader, signal)
  } catch {
    return false
  }
}

export const killAllGroups = (): void => {
  for (const leader of live) signalGroup(leader, "SIGKILL")
}

/** Until `endGroup`, the group dies with this process, even on `process.exit` or an uncaught error. */
export const trackGroup = (leader: number): void => {
  if (live.size === 0) process.on("exit", killAllGroups)
  live.add(leader)
}

export const endGroup = Effect.fnUntraced(function* (leader: number, graceMillis: number): Effect.fn.Return<void> {
  if (signalGroup(leader, "SIGTERM")) {
    // Only the leader's exit is announced, so the rest of the group has to be polled for.
    for (let waited = 0; waited < graceMillis && signalGroup(leader, 0); waited += 20) yield* realSleep(20)
    signalGroup(leader, "SIGKILL")
  }
  live.delete(leader)
  if (live.size === 0) process.off("exit", killAllGroups)
})

/** Processes live in real time, also in a test on `TestClock`. */
export const realSleep = (millis: number): Effect.Effect<void> =>
  Effect.callback((resume) => {
    const timer = setTimeout(() => resume(Effect.void), millis)
    return Effect.sync(() => clearTimeout(timer))
  })
