/** Hears requests to stop. One request often arrives as two signals: from the terminal or systemd, and again from npm. */
import { readFileSync } from "node:fs"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"

const names = ["SIGINT", "SIGTERM", "SIGHUP"] as const

/** Signals this close together are one request, whoever sent them. */
const burstMillis = 400

/** How late a package manager's copy of a Ctrl-C may be. Only one copy is expected, so a second Ctrl-C still counts. */
const echoMillis = 10_000

/** npm and its like pass Ctrl-C on to their own child, which has had it from the terminal already. */
const parentForwardsCtrlC = (): boolean => {
  if (process.env["npm_execpath"] === undefined) return false
  try {
    const command = readFileSync(`/proc/${process.ppid}/cmdline`, "utf8").split(/[\0 ]/, 2)
    return command.some((word) => /(?:^|\/)(?:p?np[mx]|yarn|bun)[\w.-]*$/.test(word))
  } catch {
    return process.env["npm_lifecycle_script"]?.includes("effect-sfn") ?? false
  }
}

/**
 * Calls back once the time has passed and the signals that came within it have been heard. Comparing clocks would not
 * do: a busy process hears a signal long after it was sent.
 */
const after = (millis: number, callback: () => void): void =>
  void setTimeout(() => setImmediate(callback), millis).unref()

/** Gives a function that says whether a signal is a new request. */
export const requestFilter = (isForwarded: boolean): ((signal: NodeJS.Signals) => boolean) => {
  let isInBurst = false
  let isEchoDue = false
  return (signal) => {
    if (isEchoDue && signal === "SIGINT") return (isEchoDue = false)
    if (isInBurst) return false
    isInBurst = true
    after(burstMillis, () => (isInBurst = false))
    isEchoDue = isForwarded && signal === "SIGINT"
    if (isEchoDue) after(echoMillis, () => (isEchoDue = false))
    return true
  }
}

/** Takes over the signals that ask for a stop until the scope closes, and gives an effect that waits for the next one. */
export const stopSignals: Effect.Effect<Effect.Effect<NodeJS.Signals>, never, Scope.Scope> = Effect.gen(function* () {
  const received = yield* Effect.acquireRelease(Queue.unbounded<NodeJS.Signals>(), Queue.shutdown)
  const isRequest = requestFilter(parentForwardsCtrlC())
  // The listener outlasts the scope, since a quick stop can be over before the copy of its signal arrives.
  const onSignal = (signal: NodeJS.Signals): void => {
    if (!isRequest(signal) || Queue.offerUnsafe(received, signal)) return
    for (const name of names) process.off(name, onSignal)
    process.kill(process.pid, signal)
  }
  for (const name of names) process.on(name, onSignal)
  return Queue.take(received)
})
