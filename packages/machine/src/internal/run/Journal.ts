/** Keeps one execution's history, and tells the watcher of each event. */
import type { ExecutionEvent, HistoryEvent } from "../../History.ts"
import type { SkippingClock } from "./SkippingClock.ts"

export const maxEvents = 25_000

export class Journal {
  readonly events: Array<HistoryEvent> = []
  private readonly clock: SkippingClock
  private readonly watcher: (event: ExecutionEvent) => void

  constructor(clock: SkippingClock, watcher: (event: ExecutionEvent) => void) {
    this.clock = clock
    this.watcher = watcher
  }

  /** Only the event that ends the execution still fits. */
  get isFull(): boolean {
    return this.events.length >= maxEvents - 1
  }

  record(details: Omit<HistoryEvent, "timestamp">): void {
    if (this.isFull && !details.type.startsWith("Execution")) return
    const event = { timestamp: this.clock.now(), ...details }
    this.events.push(event)
    this.watcher(event)
  }

  /** For what the history leaves out. */
  announce(details: Omit<ExecutionEvent, "timestamp">): void {
    this.watcher({ timestamp: this.clock.now(), ...details })
  }

  /** A distributed Map's child has a history of its own. The watcher hears of its states, but not of its start and end. */
  child(): Journal {
    return new Journal(this.clock, (event) => {
      if (!event.type.startsWith("Execution")) this.watcher(event)
    })
  }
}
