/** Apart from the server, so that checking these does not load an HTTP stack. */
import { OptionReader } from "@effect-sfn/core/internal/options/OptionReader"

/** Where the health server listens. */
export interface HealthOptions {
  /** 0 takes a free port. */
  readonly port: number
  /** Default 127.0.0.1. Probes from outside a container need `0.0.0.0`. */
  readonly host?: string | undefined
}

export interface HealthSettings {
  readonly port: number
  readonly host: string
}

export const healthSettings = (options: unknown): HealthSettings => {
  const read = new OptionReader(options, ["port", "host"], "the health server")
  return {
    port: read.integer("port", 0, 65_535) ?? read.expected("port", "a port"),
    host: read.text("host") ?? "127.0.0.1"
  }
}
