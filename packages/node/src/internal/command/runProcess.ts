/** Runs one subprocess to its end, with bounded memory, and leaves nothing of its process group behind. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { limits } from "@effect-sfn/core/Limits"
import { messageOf } from "@effect-sfn/core/Thrown"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { constVoid } from "effect/Function"
import { CommandFailedError } from "../../Errors.ts"
import { endGroup, hasGroups, realSleep, trackGroup } from "../../ProcessGroups.ts"
import { logStderr } from "./logStderr.ts"
import { Tail } from "./Tail.ts"

export interface CommandSettings {
  readonly command: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string | undefined
  readonly env: NodeJS.ProcessEnv
  readonly killGrace: number
}

export interface Finished {
  readonly exitCode: number | undefined
  readonly signal: string | undefined
  readonly stdout: Tail
  /** Its end, short enough for a failure's cause however it has to be escaped. */
  readonly stderr: string
}

/** How long the pipes may stay open after the program's exit, held by a process that it started. */
const pipeLingerMillis = 500

export const runProcess = Effect.fnUntraced(function* (
  settings: CommandSettings,
  input: string
): Effect.fn.Return<Finished, CommandFailedError> {
  const stdout = new Tail(limits.output * 4)
  const stderr = new Tail(4096)
  const { exitCode, signalCode } = yield* Effect.scoped(
    Effect.uninterruptibleMask((restore) =>
      Effect.gen(function* () {
        const { child, closed, exited, pid } = yield* start(settings, input, stdout, stderr)
        const pipesClosed = Effect.raceFirst(Deferred.await(closed), realSleep(pipeLingerMillis))
        yield* logStderr(child.stderr, () => !Deferred.isDoneUnsafe(exited))
        yield* Effect.addFinalizer(() =>
          Effect.map(Effect.andThen(endGroup(pid, settings.killGrace), pipesClosed), () => {
            for (const pipe of child.stdio) pipe?.destroy()
          })
        )
        yield* restore(Effect.andThen(Deferred.await(exited), pipesClosed))
        return child
      })
    )
  )
  return {
    exitCode: exitCode ?? undefined,
    signal: signalCode ?? undefined,
    stdout,
    stderr: stderr.bytes().toString().trim()
  }
})

interface Started {
  readonly child: ChildProcessWithoutNullStreams
  readonly pid: number
  readonly exited: Deferred.Deferred<void>
  readonly closed: Deferred.Deferred<void>
}

const start = (
  { args, command, cwd, env }: CommandSettings,
  input: string,
  stdout: Tail,
  stderr: Tail
): Effect.Effect<Started, CommandFailedError> =>
  Effect.callback((resume) => {
    const couldNotStart = (error: unknown): void => {
      const message = `${command} could not start: ${messageOf(error)}`
      resume(Effect.fail(new CommandFailedError({ message, exitCode: undefined, signal: undefined })))
    }
    let child: ChildProcessWithoutNullStreams
    try {
      child = spawn(command, args, { cwd, env: { ...process.env, ...env }, detached: hasGroups, windowsHide: true })
    } catch (error) {
      return couldNotStart(error)
    }
    child.on("error", couldNotStart)
    if (child.pid === undefined) return
    trackGroup(child.pid)

    const started: Started = { child, pid: child.pid, exited: Deferred.makeUnsafe(), closed: Deferred.makeUnsafe() }
    child.on("exit", () => {
      Deferred.doneUnsafe(started.exited, Exit.void)
      child.stderr.resume()
    })
    child.on("close", () => Deferred.doneUnsafe(started.closed, Exit.void))
    child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk))
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk))
    // A program need not read its input, so a broken pipe is no error.
    child.stdin.on("error", constVoid).end(input)
    resume(Effect.succeed(started))
  })
