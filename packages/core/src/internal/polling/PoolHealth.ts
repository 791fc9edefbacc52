import type { LastError } from "../../Status.ts"

/** A poll that the service has held for this long was accepted, although its reply may be a minute away. */
const acceptedAfterMillis = 5000

/** What a pool's polls have shown so far. */
export class PoolHealth {
  lastAnsweredPollAt: number | undefined
  lastError: LastError | undefined
  /** When, on the monotonic clock, the first poll that met a set-up error was opened. */
  setupErrorsSince: number | undefined
  /** Set while polls keep failing: how long the last of them took to fail. */
  private failingAfterMillis: number | undefined

  get hasWorked(): boolean {
    return this.lastAnsweredPollAt !== undefined
  }

  pollAnswered(time: number): void {
    this.lastAnsweredPollAt = time
    this.failingAfterMillis = undefined
  }

  /** A poll that was held before it failed shows that the set-up errors before it have passed. */
  pollFailed(tookMillis: number): void {
    if (tookMillis >= acceptedAfterMillis) this.setupErrorsSince = undefined
  }

  pollsKeepFailing(lastTookMillis: number): void {
    this.failingAfterMillis = lastTookMillis
  }

  /** A new run is judged by its own errors. */
  reset(): void {
    this.setupErrorsSince = undefined
    this.failingAfterMillis = undefined
  }

  /** A poll that hangs until its deadline also stays open, so proof of recovery must outlast the failures. */
  isHealthy(oldestOpenPollMillis: number): boolean {
    return (
      this.failingAfterMillis === undefined ||
      oldestOpenPollMillis >= Math.max(acceptedAfterMillis, this.failingAfterMillis * 2)
    )
  }
}
