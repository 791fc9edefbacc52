/** JSON that loses nothing in silence: large integers keep their digits, and what JSON cannot hold is an error. */
import { branded } from "./Copies.ts"

/** Deeper input would overflow the stack in schemas and in most code that walks it. */
export const maxDepth = 512

/** Writing stops here, so that a runaway value fails quickly instead of filling memory. */
export const maxWrittenLength = 4_194_304

const tooLong = new Error("The value is too long to write")

export const isTooLong = (error: unknown): boolean => error === tooLong

/** JSON text that is sent as it is, so that its numbers keep their spelling. */
export class JsonText extends branded("JsonText", class {}) {
  readonly text: string
  constructor(text: string) {
    super()
    this.text = text
  }
}

// Node 20 can neither read nor write a number's source text, so digits cross JSON.parse and JSON.stringify as strings
// behind a mark that no payload can guess.
const mark = `bigint-${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}:`
const markedDigits = new RegExp(`"${mark}(-?\\d+)"`, "g")

const mayHoldHugeNumber = /\d{16}|\d[eE]\+?\d{3}/
const numberAt = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const wholeNumber = /^(-?\d+)(?:\.0+)?$/

/** Parses JSON, with integers beyond 2^53 as `bigint`s. What it throws says why, and quotes none of the text. */
export const parse = (text: string): unknown => {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    throw new Error(`is not JSON${/ at position \d+/.exec(String(error))?.[0] ?? ""}`)
  }
  if (text.length <= maxDepth * 2 && !mayHoldHugeNumber.test(text)) return value
  const marked = checkAndMark(text)
  return marked === undefined ? value : JSON.parse(marked, reviveDigits)
}

const reviveDigits = (_key: string, value: unknown): unknown =>
  typeof value === "string" && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value

/** Walks valid JSON once: checks its depth, and marks its unsafe integers if it has any. */
const checkAndMark = (text: string): string | undefined => {
  let marked = ""
  let copied = 0
  let depth = 0
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at)
    if (char === '"') at = closingQuote(text, at)
    else if (char === "]" || char === "}") depth--
    else if (char === "[" || char === "{") {
      if (++depth > maxDepth) throw new Error(`is nested more than ${maxDepth} levels deep`)
    } else if (char === "-" || (char >= "0" && char <= "9")) {
      numberAt.lastIndex = at
      numberAt.test(text)
      const end = numberAt.lastIndex
      const digits = unsafeDigits(text.slice(at, end))
      if (digits !== undefined) {
        marked += `${text.slice(copied, at)}"${mark}${digits}"`
        copied = end
      }
      at = end - 1
    }
  }
  return copied === 0 ? undefined : marked + text.slice(copied)
}

const closingQuote = (text: string, opening: number): number => {
  let at = opening
  let backslashes: number
  do {
    at = text.indexOf('"', at + 1)
    backslashes = 0
    while (text.charAt(at - backslashes - 1) === "\\") backslashes++
  } while (backslashes % 2 === 1)
  return at
}

const unsafeDigits = (literal: string): string | undefined => {
  const size = Math.abs(Number(literal))
  if (size <= Number.MAX_SAFE_INTEGER) return undefined
  const digits = wholeNumber.exec(literal)?.[1]
  if (digits === undefined && size === Infinity) throw new Error("holds a number too large for JavaScript")
  return digits
}

/**
 * Writes JSON, with `bigint`s as digits. Throws on what `JSON.stringify` would turn into `null` or `{}`, unless the
 * text is for people to read: then such a field is written as it describes itself.
 */
export const stringify = (value: unknown, reader: "machine" | "person" = "machine"): string => {
  let length = 0
  let hasBigInt = false
  const text: string | undefined = JSON.stringify(value, (key, item: unknown) => {
    length += 1 + (typeof item === "string" ? item.length : 0)
    if (length > maxWrittenLength) throw tooLong
    const lost = lostInJson(item)
    if (lost !== undefined && reader === "person" && key !== "") return String(item)
    if (lost !== undefined) throw new Error(`JSON cannot hold ${lost}${key === "" ? "" : `, at "${key}"`}`)
    if (typeof item !== "bigint") return item
    hasBigInt = true
    return mark + item
  })
  if (text === undefined) throw new Error(`JSON cannot hold a value of type ${typeof value}`)
  return hasBigInt ? text.replace(markedDigits, "$1") : text
}

const lostInJson = (value: unknown): string | undefined => {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : String(value)
  if (typeof value !== "object") return undefined
  if (value instanceof Map) return "a Map"
  if (value instanceof Set) return "a Set"
  if (value instanceof Error) return "an Error"
  return value instanceof Promise ? "a Promise" : undefined
}
