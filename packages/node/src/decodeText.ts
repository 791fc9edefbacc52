import { isUtf8 } from "node:buffer"

/** Stands for bytes that are not text. It is a lone surrogate, which no valid text decodes to. */
const undecodable = "\uDFFD"

/** Where the first bytes that could not be decoded were, or -1. */
export const indexOfUndecodable = (text: string): number => text.search(/\p{Surrogate}/u)

/** Decodes UTF-8, or UTF-16 as PowerShell writes it, without its byte-order mark. */
export const decodeText = (bytes: Buffer): string => {
  const [first, second] = bytes
  // JSON starts with an ASCII character, so UTF-16 without a mark shows by its zero byte.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder("utf-16be").decode(bytes)
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes)
  // Line by line, so that a log line in another encoding does not spoil the result after it.
  const lines = bytes
    .toString("latin1")
    .split("\n")
    .map((line) => Buffer.from(line, "latin1"))
  return lines
    .map((line) => (isUtf8(line) ? line.toString() : line.toString().replaceAll("\uFFFD", undecodable)))
    .join("\n")
}
