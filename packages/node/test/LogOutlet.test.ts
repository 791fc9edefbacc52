import { Writable } from "node:stream"
import * as LogOutlet from "@effect-sfn/node/LogOutlet"
import { Effect, Logger, Metric } from "effect"
import { expect, it, onTestFinished, vi } from "vitest"

const setup = () => {
  const [waiting, warnings] = [[], []]
  const stream = new Writable({ write: (_chunk, _encoding, done) => waiting.push(done) })
  const outlet = LogOutlet.make(stream, (warning) => warnings.push(warning))
  const read = () => {
    while (waiting.length > 0) waiting.shift()()
  }
  return { stream, outlet, warnings, read }
}

it("bounds what waits for a stuck reader, and says how much it dropped once the reader is back", () => {
  const { outlet, read, stream, warnings } = setup()
  for (let count = 0; count < 100; count++) if (outlet.admit()) stream.write("x".repeat(1_000_000))
  expect([stream.writableLength, warnings]).toEqual([5_000_000, []])
  read()
  expect(warnings).toEqual([expect.stringContaining("95 log lines have been dropped")])
  expect(outlet.admit()).toBe(true)
})

it("survives a failed write, counts the lines, and tries again later", async () => {
  vi.useFakeTimers({ toFake: ["performance"] })
  onTestFinished(() => void vi.useRealTimers())
  const { outlet, stream, warnings } = setup()
  stream.emit("error", new Error("EPIPE"))
  const logger = LogOutlet.guard(
    Logger.make(() => expect.unreachable()),
    () => outlet
  )
  const metrics = Effect.runSync(
    Effect.andThen(Effect.log("lost"), Metric.snapshot).pipe(
      Effect.provide(Logger.layer([logger])),
      Effect.provideService(Metric.MetricRegistry, new Map())
    )
  )
  expect(metrics).toMatchObject([{ id: "effect_sfn_log_lines_dropped_total", state: { count: 1 } }])
  vi.advanceTimersByTime(1001)
  expect(outlet.admit()).toBe(true)
  expect(warnings).toEqual([expect.stringContaining("2 log lines")])
})
