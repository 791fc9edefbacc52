/** Keeps the reader of a log from stopping the work: while it is gone or has stopped reading, lines are dropped. */
import type { Writable } from "node:stream"
import * as Logger from "effect/Logger"
import * as Metric from "effect/Metric"

/** How much unread text may wait in memory. */
const maxBacklog = 4_194_304

/** After a failed write. A full disk can be cleared, and a named pipe can get a new reader. */
const retryMillis = 1000

export interface LogOutlet {
  /** Whether the next line may be written to the stream. If not, it is counted as dropped. */
  readonly admit: () => boolean
}

/** `announce` writes a warning to the stream, once that takes lines again. */
export const make = (stream: Writable, announce: (warning: string) => void): LogOutlet => {
  let dropped = 0
  let announced = 0
  let failedAt = -Infinity

  const announceDrops = (): void => {
    if (dropped === announced) return
    announced = dropped
    // A total, as this line can be lost too.
    announce(
      `${dropped} log ${dropped === 1 ? "line has" : "lines have"} been dropped so far: the log was not being read`
    )
  }

  stream.on("drain", announceDrops)
  stream.on("error", () => {
    dropped++
    failedAt = performance.now()
  })

  return {
    admit: () => {
      // Once full, the backlog has to empty, or a slow reader would get a warning between every two lines.
      const isFull = stream.writableLength > (dropped === announced ? maxBacklog : 0)
      if (isFull || performance.now() - failedAt < retryMillis) {
        dropped++
        return false
      }
      announceDrops()
      return true
    }
  }
}

// Kept on the stream, which every copy of this module shares, even under Jest.
const outletKey = Symbol.for("effect-sfn/LogOutlet")

/** The process's outlet for a standard stream. Its warnings are plain text. */
export const of = (name: "stdout" | "stderr"): LogOutlet => {
  const stream: Writable & { [outletKey]?: LogOutlet } = process[name]
  return (stream[outletKey] ??= make(stream, (warning) => stream.write(`effect-sfn: ${warning}\n`)))
}

const droppedLines = Metric.counter("effect_sfn_log_lines_dropped_total", {
  description: "Log lines that were dropped because the log was not being read",
  incremental: true
})

/** Runs a logger only for the lines that its outlet admits, and counts the others in a metric. */
export const guard = (logger: Logger.Logger<unknown, void>, outlet: () => LogOutlet): Logger.Logger<unknown, void> =>
  Logger.make((entry) => (outlet().admit() ? logger.log(entry) : droppedLines.updateUnsafe(1, entry.fiber.context)))
