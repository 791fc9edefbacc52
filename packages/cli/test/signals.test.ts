import { afterEach, beforeEach, expect, it, vi } from "vitest"
import { requestFilter } from "../src/internal/signals.ts"

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const requestsIn = (isForwarded, steps) => {
  const isRequest = requestFilter(isForwarded)
  return steps.filter((step) => (typeof step === "number" ? void vi.advanceTimersByTime(step) : isRequest(step))).length
}

it.each([
  [1, "npm's copy comes at once", true, ["SIGINT", "SIGINT"]],
  [1, "npm's copy is seconds late", true, ["SIGINT", 4000, "SIGINT"]],
  [2, "Ctrl-C is pressed twice under npm", true, ["SIGINT", "SIGINT", 600, "SIGINT", "SIGINT"]],
  [2, "npm sent no copy, and the next Ctrl-C is much later", true, ["SIGINT", 20_000, "SIGINT"]],
  [2, "SIGTERM follows Ctrl-C under npm", true, ["SIGINT", 600, "SIGTERM"]],
  [2, "Ctrl-C is pressed twice", false, ["SIGINT", 600, "SIGINT"]],
  [1, "systemd sends two signals, and npm copies one", true, ["SIGTERM", "SIGHUP", 200, "SIGTERM"]],
  [2, "Ctrl-C is held down", false, ["SIGINT", 250, "SIGINT", 250, "SIGINT"]]
])("counts %i when %s", (count, _, isForwarded, steps) => {
  expect(requestsIn(isForwarded, steps)).toBe(count)
})
