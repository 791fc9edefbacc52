/** The CLI's two log formats. Both go to stderr, one line per entry, so stdout holds only results. */
import type * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"

export type LogFormat = "pretty" | "json"

// A program's stderr is logged, and must not drive the terminal.
export const printable = (text: string): string =>
  text.replace(/(?![\t\n])\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`)

const pretty = Logger.map(Logger.formatStructured, ({ annotations, level, message, timestamp }) => {
  const task = annotations["taskId"] === undefined ? "" : ` [${annotations["taskId"]}]`
  return `${timestamp} ${level.padEnd(5)}${task} ${printable(String(message))}`
})

export const loggerLayer = (format: LogFormat): Layer.Layer<never> =>
  Logger.layer([Logger.withConsoleError(format === "json" ? Logger.formatJson : pretty)])
