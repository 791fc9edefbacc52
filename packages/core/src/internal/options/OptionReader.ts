/** Reads an options object from code that may have no types, and says by name what is wrong with it. */
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import { InvalidOptionsError } from "../../Errors.ts"

/** Runs checks that throw `InvalidOptionsError`, and fails with it instead. */
export const checked = <A>(read: () => A): Effect.Effect<A, InvalidOptionsError> =>
  Effect.catchDefect(Effect.sync(read), (error) =>
    error instanceof InvalidOptionsError ? Effect.fail(error) : Effect.die(error)
  )

export class OptionReader<Key extends string> {
  private readonly values: Readonly<Record<string, unknown>>
  private readonly owner: string
  private readonly prefix: string

  /** Refuses any key that is not in `keys`. `owner` says whose options these are. */
  constructor(values: unknown, keys: ReadonlyArray<Key>, owner: string, prefix = "") {
    this.owner = owner
    this.prefix = prefix
    if (!Predicate.isObject(values)) {
      throw this.error(prefix.slice(0, -1) || "options", `expected an object, got ${show(values)}`)
    }
    this.values = values
    const unknown = Object.keys(values).find((key) => !keys.includes(key as Key))
    if (unknown !== undefined) this.refuse(unknown as Key, `no such option. The options are ${keys.join(", ")}`)
  }

  refuse(key: Key, why: string): never {
    throw this.error(this.prefix + key, why)
  }

  expected(key: Key, what: string): never {
    return this.refuse(key, `expected ${what}, got ${show(this.values[key])}`)
  }

  raw(key: Key): unknown {
    return this.values[key]
  }

  optional<A>(key: Key, is: (value: unknown) => value is A, what: string): A | undefined {
    const value = this.values[key]
    return value === undefined || is(value) ? value : this.expected(key, what)
  }

  required<A>(key: Key, is: (value: unknown) => value is A, what: string): A {
    return this.optional(key, is, what) ?? this.expected(key, what)
  }

  text(key: Key): string | undefined {
    return this.optional(key, (value): value is string => typeof value === "string" && value !== "", "some text")
  }

  integer(key: Key, min: number, max: number): number | undefined {
    const inRange = (value: unknown): value is number => Number.isInteger(value) && +value! >= min && +value! <= max
    return this.optional(key, inRange, `a whole number from ${min} to ${max}`)
  }

  /** A duration in milliseconds. */
  millis(key: Key, min: number): number | undefined {
    const value = this.values[key]
    if (value === undefined) return undefined
    const millis = toMillis(value) ?? this.expected(key, `a duration such as "20 seconds"`)
    if (millis >= min) return millis
    const hint =
      typeof value === "number" && value > 0 ? `. A bare number is milliseconds: write "${value} seconds"` : ""
    return this.refuse(key, `expected at least ${min} ms, got ${show(value)}${hint}`)
  }

  nested<Inner extends string>(key: Key, keys: ReadonlyArray<Inner>): OptionReader<Inner> | undefined {
    const value = this.values[key]
    return value === undefined ? undefined : new OptionReader(value, keys, this.owner, `${this.prefix}${key}.`)
  }

  private error(option: string, why: string): InvalidOptionsError {
    return new InvalidOptionsError({ option, message: `Invalid option "${option}" of ${this.owner}: ${why}` })
  }
}

// Effect reads NaN and an object with no known unit as zero, which would hide a mistake.
const toMillis = (value: unknown): number | undefined => {
  const millis = Option.getOrUndefined(Option.map(Duration.fromInput(value as Duration.Input), Duration.toMillis))
  const isUnreadable = Number.isNaN(value) || (millis === 0 && Predicate.isObject(value) && !Duration.isDuration(value))
  return isUnreadable ? undefined : millis
}

const show = (value: unknown): string => {
  if (typeof value === "string") return JSON.stringify(value)
  if (Duration.isDuration(value)) return Duration.format(value)
  if (Array.isArray(value)) return value.length === 0 ? "an empty array" : "an array"
  if (typeof value === "function") return "a function"
  return Predicate.isObject(value) ? "an object" : String(value)
}
