/**
 * As much of Terraform's language as holds a definition. Blocks nest by their labels, a call of a function that we
 * follow is a mapping from `name()` to its arguments, and any other expression becomes a placeholder.
 */
import { placeholderAt } from "./placeholders.ts"
import { refuse, slice, type Source, unquoted } from "./Source.ts"
import { checkDepth, literalAt, type Mapping, type Node, textAt, textOf } from "./Tree.ts"

const blank = /\s+|(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$)/y
const literal = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?)(?![\w.])/y
const endOfExpression = /[ \t]*(?=[\n,)\]}#]|\/[/*]|$)/y
const escapes: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" }

export const parseHcl = (source: Source): Node => {
  const { text } = source
  let index = 0

  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = index
    return pattern.test(text) ? text.slice(index, (index = pattern.lastIndex)) : undefined
  }

  const skip = (token: string): boolean => {
    while (take(blank));
    if (!text.startsWith(token, index)) return false
    index += token.length
    return true
  }

  const expected = (what: string): never => refuse(source.placeOf(index), `not valid Terraform: expected ${what}`)
  const mappingAt = (at: number): Mapping => ({ kind: "mapping", source, at, entries: new Map(), syntax: "hcl" })

  /** From after its opening quote. */
  const string = (at: number, depth: number): Node => {
    const start = index
    let value = ""
    while (text[index] !== '"') {
      const from = index
      if (take(/\\(?:u[\da-fA-F]{4}|.)/y)) {
        const code = text.slice(from + 1, index)
        value += code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (escapes[code] ?? code)
      } else if (take(/[$%]\{/y)) {
        skipUntil(/(?=\})/y, depth + 1)
        value += text.slice(from, ++index)
      } else value += take(/\$\$\{|[^"\\\n$%]+|[$%]/y) ?? expected("a closing quote")
    }
    index++
    return { kind: "text", source, at, content: unquoted(value, source, start, true), quotes: "written" }
  }

  const heredoc = (at: number): Node | undefined => {
    const marker = take(/<<-?[\w-]+[ \t]*\n/y)?.replace(/^<<-?|\s/g, "")
    if (marker === undefined) return undefined
    const closing = new RegExp(`^[ \\t]*${marker}[ \\t]*$`, "gm")
    closing.lastIndex = index
    const content = slice(source, index, (closing.exec(text) ?? expected(`a line with ${marker}`)).index)
    index = closing.lastIndex
    return { kind: "text", source, at, content, quotes: "written" }
  }

  /** Passes over brackets, strings and comments whole. */
  const skipUntil = (end: RegExp, depth: number): void => {
    checkDepth({ source, at: index }, depth)
    while (take(end) === undefined) {
      if (take(/"/y)) string(index, depth)
      else if (take(/[([{]/y)) {
        skipUntil(/(?=[)\]}])/y, depth + 1)
        index++
      } else if (!heredoc(index) && !take(/[ \t]+|(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$)|\w+|[^]/y))
        expected("a closing bracket")
    }
  }

  const sequence = (closing: string, each: () => void): void => {
    while (!skip(closing)) {
      if (index >= text.length) expected(closing)
      each()
      skip(",")
    }
  }

  const list = (at: number, closing: string, depth: number): Node => {
    const items: Array<Node> = []
    sequence(closing, () => items.push(expression(index, depth + 1)))
    return { kind: "list", source, at, items }
  }

  const name = (depth: number): string => {
    const start = index
    if (skip('"')) return textOf(string(start, depth))!
    if (!skip("(")) return take(/[\w.-]+/y) ?? expected("a name")
    skipUntil(/\)/y, depth + 1)
    return `\${${text.slice(start + 1, index - 1)}}`
  }

  /** One attribute or block. Blocks with the same labels share a mapping. */
  const member = (parent: Mapping, depth: number, at = index): void => {
    checkDepth({ source, at }, depth)
    const key = name(depth)
    if (skip("=") || skip(":")) return void parent.entries.set(key, expression(at, depth + 1))
    const known = parent.entries.get(key)
    const block = known?.kind === "mapping" ? known : mappingAt(at)
    parent.entries.set(key, block)
    if (skip("{")) sequence("}", () => member(block, depth + 1))
    else member(block, depth + 1, at)
  }

  const term = (at: number, depth: number): Node | undefined => {
    if (/^[[{]\s*for\s/.test(text.slice(index, index + 200))) return undefined
    if (skip('"')) return string(at, depth)
    if (skip("[")) return list(at, "]", depth)
    const result = mappingAt(at)
    if (skip("{")) {
      sequence("}", () => member(result, depth))
      return result
    }
    const call = take(/(?:jsonencode|templatefile|file|merge)\(/y)
    if (call !== undefined) return { ...result, entries: new Map([[`${call})`, list(at, ")", depth)]]) }
    const written = take(literal)
    return written === undefined ? heredoc(at) : literalAt({ source, at }, written)
  }

  const expression = (at: number, depth: number): Node => {
    checkDepth({ source, at }, depth)
    skip("")
    const start = index
    const node = term(at, depth)
    if (node !== undefined && take(endOfExpression) !== undefined) return node
    skipUntil(endOfExpression, depth)
    if (index === start) expected("a value")
    const written = `\${${text.slice(start, Math.min(index, start + 200)).trim()}}`
    const isPlain = placeholderAt(written, 0)?.end === written.length
    return textAt({ source, at }, isPlain ? written : `\${expression.line${source.placeOf(start).line}}`, "none")
  }

  const root = mappingAt(0)
  while (skip("") && index < text.length) member(root, 1)
  return root
}
