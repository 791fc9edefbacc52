/** Reads whatever was thrown. Any access to such a value can throw again, so every one is guarded. */
import * as Predicate from "effect/Predicate"
import { stringify } from "./Json.ts"

const attempt = <A>(read: () => A): A | undefined => {
  try {
    return read()
  } catch {
    return undefined
  }
}

const field = (thrown: unknown, key: string): unknown =>
  Predicate.isObjectKeyword(thrown) ? attempt(() => Reflect.get(thrown, key)) : undefined

const textField = (thrown: unknown, key: string): string | undefined => {
  const value = field(thrown, key)
  return typeof value === "string" && value !== "" ? value : undefined
}

export const isError = (thrown: unknown): boolean => attempt(() => thrown instanceof Error) === true

export const nameOf = (thrown: unknown): string => textField(thrown, "_tag") ?? textField(thrown, "name") ?? "Error"

/** A value as text: itself, else its JSON, else whatever it will say about itself. */
export const textOf = (value: unknown): string =>
  typeof value === "string"
    ? value
    : (attempt(() => stringify(value, "person")) ?? attempt(() => String(value)) ?? "(a value that cannot be read)")

// An error's other fields stay out unless the `error` schema lists them: they often hold requests and secrets.
export const messageOf = (thrown: unknown): string =>
  textField(thrown, "message") ?? (isError(thrown) ? "" : textOf(thrown))

const maxLines = 100
const maxCauses = 5

const stackOf = (thrown: unknown): ReadonlyArray<string> => {
  const stack = textField(thrown, "stack") ?? ""
  const message = textField(thrown, "message") ?? ""
  const start = stack.indexOf(message)
  return stack.slice(start === -1 ? 0 : start + message.length).split("\n", maxLines)
}

// Frames in Effect, in this library and in Node would bury the few that tell the reader something.
const machinery =
  /[\\/](?:node_modules[\\/]effect|dist[\\/]packages[\\/](?:core|node|promise)[\\/]src|dist[\\/]inlined-effect)[\\/]|node:internal|node:async_hooks|effect-sfn:thread|at Generator\.next /

/** The stack's frames without the message, which may quote the payload. */
export const framesOf = (thrown: unknown): ReadonlyArray<string> =>
  stackOf(thrown).filter((line) => /^\s+at /.test(line) && !machinery.test(line))

/** The stack's frames, followed by those of the error's causes. */
export const traceOf = (thrown: unknown): ReadonlyArray<string> => {
  const trace = [...framesOf(thrown)]
  let cause = field(thrown, "cause")
  for (let count = 0; cause !== undefined && count < maxCauses; count++) {
    trace.push(`Caused by ${nameOf(cause)}: ${messageOf(cause)}`, ...framesOf(cause))
    cause = field(cause, "cause")
  }
  return trace
}
