/** What a program's unhappy ending means. */
import { constants } from "node:os"
import { decodeText } from "../../decodeText.ts"
import type { Finished } from "./runProcess.ts"

/** With the end of stderr, this fits a failure's cause however both have to be escaped. */
const maxStdoutLength = 1024

export const describeExit = (command: string, { exitCode, signal, stderr, stdout }: Finished): string => {
  const output = decodeText(stdout.bytes()).trim()
  const end = output.length > maxStdoutLength ? `…${output.slice(-maxStdoutLength)}` : output
  const status = signal === undefined ? `exited with status ${exitCode}` : `was ended by ${signal}`
  const errors = stderr.bytes().toString().trim()
  return `${command} ${end === "" ? "" : `printed "${end}" and `}${status}${errors === "" ? "" : `: ${errors}`}`
}

/** Shells, `env` and the dynamic loader exit with these when a program or a library is missing or cannot be run. */
export const lackedAProgram = ({ exitCode }: Finished): boolean => exitCode === 126 || exitCode === 127

/** Shells, the JVM and others pass on a signal as the status 128 plus its number. */
export const stopSignalOf = ({ exitCode, signal }: Finished): string | undefined =>
  (["SIGTERM", "SIGINT", "SIGHUP"] as const).find(
    (name) => signal === name || exitCode === 128 + constants.signals[name]
  )
