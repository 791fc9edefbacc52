/** Any program as a handler: one subprocess per task, with the input on stdin and the output on stdout. */
import { OptionReader } from "@effect-sfn/core/internal/options/OptionReader"
import { JsonText } from "@effect-sfn/core/internal/payload/json"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as Result from "effect/Result"
import { CommandFailedError } from "./Errors.ts"
import { programProblem } from "./internal/command/findProgram.ts"
import { readFailure, readResult } from "./internal/command/readResult.ts"
import { type CommandSettings, runProcess } from "./internal/command/runProcess.ts"
import { nodeHandler } from "./internal/nodeHandler.ts"
import type { NodeHandler } from "./NodeHandler.ts"

/** The options of {@link commandHandler}. */
export interface CommandOptions {
  /** A path, or a name to find on `PATH`. No shell reads it or `args`. */
  readonly command: string
  readonly args?: ReadonlyArray<string> | undefined
  /** Default: the worker's. */
  readonly cwd?: string | undefined
  /** Added to the worker's environment. `undefined` removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** The time between SIGTERM and SIGKILL when the task is cancelled. Default 2 seconds. */
  readonly killGrace?: Duration.Input | undefined
}

/** A handler that runs a program. A consumer that has it refuses to be built if the program is missing. */
export const commandHandler = (options: CommandOptions): NodeHandler =>
  nodeHandler(
    () => commandSettings(options),
    Effect.fnUntraced(function* ({ request, settings, task, toolkit }) {
      // The worker stays taken until its program is gone.
      task.cleanupMillis = Math.max(task.cleanupMillis, settings.killGrace + 1000)
      const env = { ...settings.env, EFFECT_SFN_TASK_ID: request.taskId, EFFECT_SFN_ACTIVITY_ARN: request.activityArn }
      const { exitCode, signal, stderr, stdout } = yield* runProcess({ ...settings, env }, request.rawInput)
      const result = readResult(stdout)
      if (exitCode === 0) return yield* toolkit.success(new JsonText(yield* Effect.fromResult(result)))

      const failure = Result.isSuccess(result) ? readFailure(result.success) : undefined
      if (failure !== undefined) return yield* toolkit.failure(failure)
      const status = signal === undefined ? `exited with status ${exitCode}` : `was ended by ${signal}`
      const message = `${settings.command} ${status}${stderr === "" ? "" : `: ${stderr}`}`
      return yield* new CommandFailedError({ message, exitCode, signal })
    })
  )

const commandSettings = (options: CommandOptions): CommandSettings => {
  const read = new OptionReader(options, ["command", "args", "cwd", "env", "killGrace"], "the command handler")
  const isTextList = (value: unknown): value is Array<string> => Array.isArray(value) && value.every(Predicate.isString)
  const settings = {
    command: read.text("command") ?? read.expected("command", "a program's name or path"),
    args: read.optional("args", isTextList, "an array of strings") ?? [],
    cwd: read.text("cwd"),
    env: (read.optional("env", Predicate.isObject, "an object") ?? {}) as NodeJS.ProcessEnv,
    killGrace: read.millis("killGrace", 0) ?? 2000
  }
  const problem = programProblem(settings)
  return problem === undefined ? settings : read.refuse(problem.option, problem.why)
}
