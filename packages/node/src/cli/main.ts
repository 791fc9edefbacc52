/** The `effect-sfn` command. It handles signals itself, since the first and the second mean different things. */
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as CliConfig from "effect/cli/CliConfig"
import * as CliError from "effect/cli/CliError"
import * as Command from "effect/cli/Command"
import * as GlobalFlag from "effect/cli/GlobalFlag"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { exec } from "./exec.ts"
import { exitCodes, type Failure } from "./Failure.ts"
import { tryOnce } from "./try.ts"

const command = Command.make("effect-sfn").pipe(
  Command.withDescription("Run any program as an AWS Step Functions activity"),
  Command.withSubcommands([exec, tryOnce])
)

const builtIns = [GlobalFlag.Help, GlobalFlag.Version, GlobalFlag.Completions, GlobalFlag.LogLevel]

/** Runs the CLI, and gives its exit code. */
export const main = (args: ReadonlyArray<string>, version: string): Promise<number> =>
  Command.runWith(command, { version })(args).pipe(
    Effect.matchEffect({ onSuccess: () => Effect.succeed(0), onFailure: report }),
    Effect.provide([NodeServices.layer, CliConfig.layer({ builtIns })]),
    Effect.runPromise
  )

const report = (error: Failure | CliError.CliError): Effect.Effect<number> => {
  // The parser has printed its own errors.
  if (CliError.isCliError(error)) return Effect.succeed(exitCodes.usage)
  return Effect.as(
    error.text === undefined ? Effect.void : Console.error(`effect-sfn: ${error.text}`),
    exitCodes[error.kind]
  )
}
