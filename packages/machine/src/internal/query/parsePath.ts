/** Reads the text of a JSONPath. */
import type { Value } from "../Value.ts"
import { BoundedRegExp } from "./BoundedRegExp.ts"
import { filterOperators } from "./filterOperators.ts"
import type { Filter, Path, Step } from "./Path.ts"
import { Scanner } from "./Scanner.ts"

/** What a name after a dot may hold depends on what can follow the path. */
const names = {
  alone: /(?:\\.|[^.[\]()\s\\]| +(?=[^.[\s]))+/y,
  argument: /(?:\\.|[^.[\](),\s\\])+/y,
  filter: /(?:\\.|[^.[\](),\s\\=!<>&|])+/y
}

export const variableName: RegExp = /\p{ID_Start}\p{ID_Continue}*|_\p{ID_Continue}*/uy

export const parsePath = (text: string): Path => Scanner.whole(text, (scanner) => scanPath(scanner, "alone"))

export const scanPath = (scanner: Scanner, where: keyof typeof names): Path => {
  const [parts, text] = scanner.spanOf(() => {
    const root = scanRoot(scanner, where === "filter")
    const steps: Array<Step> = []
    while (!scanner.take(".length()")) {
      if (scanner.take("[")) steps.push(scanBracket(scanner))
      else if (!scanner.take(".")) return { root, steps, counts: false }
      else {
        if (scanner.take(".")) steps.push({ _tag: "descendants" })
        if (scanner.take("*")) steps.push({ _tag: "children" })
        else if (!scanner.sees("[")) {
          const name = scanner.match(names[where]) ?? scanner.expected("a field's name")
          steps.push({ _tag: "field", name: name.replace(/\\(.)/g, "$1") })
        }
      }
    }
    return { root, steps, counts: true }
  })
  return { ...parts, text }
}

const scanRoot = (scanner: Scanner, isInFilter: boolean): Path["root"] => {
  if (isInFilter && scanner.take("@")) return "@"
  if (scanner.take("$$")) return "$$"
  if (!scanner.take("$")) scanner.expected("a path that starts with $")
  const variable = scanner.match(variableName)
  return variable === undefined ? "$" : { variable }
}

const scanBracket = (scanner: Scanner): Step => {
  const step = scanSelector(scanner)
  scanner.close("]")
  return step
}

const scanSelector = (scanner: Scanner): Step => {
  if (scanner.symbol("*")) return { _tag: "children" }
  if (scanner.symbol("?")) return { _tag: "filter", test: scanEither(scanner) }
  const name = scanString(scanner)
  if (name !== undefined) {
    const names = [name]
    while (scanner.symbol(",")) names.push(scanString(scanner) ?? scanner.expected("a quoted name"))
    return names.length === 1 ? { _tag: "field", name } : { _tag: "fields", names }
  }
  const index = scanInteger(scanner)
  if (scanner.symbol(":")) return { _tag: "slice", start: index, end: scanInteger(scanner) }
  if (index === undefined) return scanner.expected("an index, a quoted name, * or a filter")
  const indexes = [index]
  while (scanner.symbol(",")) indexes.push(scanInteger(scanner) ?? scanner.expected("an index"))
  return indexes.length === 1 ? { _tag: "index", index } : { _tag: "indexes", indexes }
}

const scanString = (scanner: Scanner): string | undefined =>
  scanner.quoted("'")?.replace(/\\(['\\])/g, "$1") ?? scanner.quoted('"')?.replace(/\\(["\\])/g, "$1")

const scanInteger = (scanner: Scanner): number | undefined => {
  const digits = scanner.match(/-?\d+/y)
  return digits === undefined ? undefined : Number(digits)
}

const scanEither = (scanner: Scanner): Filter => {
  const tests = [scanBoth(scanner)]
  while (scanner.symbol("||")) tests.push(scanBoth(scanner))
  return (find) => tests.some((test) => test(find))
}

const scanBoth = (scanner: Scanner): Filter => {
  const tests = [scanTest(scanner)]
  while (scanner.symbol("&&")) tests.push(scanTest(scanner))
  return (find) => tests.every((test) => test(find))
}

const scanTest = (scanner: Scanner): Filter => {
  if (scanner.symbol("!")) {
    const test = scanTest(scanner)
    return (find) => !test(find)
  }
  if (scanner.symbol("(")) {
    const test = scanEither(scanner)
    scanner.close(")")
    return test
  }
  const left = scanOperand(scanner)
  if (scanner.symbol("=~")) {
    const source = scanner.quoted("/") ?? scanner.expected("a regular expression")
    const pattern = new BoundedRegExp(`^(?:${source})$`, scanner.match(/[imsu]*/y))
    return (find) => {
      const value = left(find)
      return typeof value === "string" && pattern.test(value)
    }
  }
  const name = scanner.match(/[=!]==?|[<>]=?|[a-z]+/iy)
  if (name === undefined) return (find) => left(find) !== undefined
  const operator = filterOperators.get(name.toLowerCase()) ?? scanner.expected(`an operator in place of ${name}`)
  const right = scanOperand(scanner)
  return (find) => operator(left(find), right(find))
}

const scanOperand = (scanner: Scanner): ((find: Parameters<Filter>[0]) => Value | undefined) => {
  scanner.skipSpace()
  if (scanner.sees("@") || scanner.sees("$")) {
    const path = scanPath(scanner, "filter")
    return (find) => find(path)
  }
  const value = scanLiteral(scanner)
  return () => value
}

const scanLiteral = (scanner: Scanner): Value => {
  if (scanner.take("[")) return scanner.list(() => scanLiteral(scanner), "]")
  const value = scanString(scanner) ?? scanner.constant()
  return value === undefined ? scanner.expected("a value or a path") : value
}
