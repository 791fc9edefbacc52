/** Takes out of the CommonJS build what fails under Jest or in a user's bundle. */
import type { Rolldown } from "tsdown"

interface SyntaxNode {
  readonly type?: string
  readonly start: number
  readonly end: number
  readonly source?: { readonly value?: unknown }
}

/** The `import()` calls that name their module, in order. The others load a user's file, and must stay as they are. */
const namedImportsIn = (node: unknown): ReadonlyArray<SyntaxNode> => {
  if (typeof node !== "object" || node === null) return []
  const { source, type } = node as SyntaxNode
  const isNamed = type === "ImportExpression" && typeof source?.value === "string"
  return isNamed ? [node as SyntaxNode] : Object.values(node).flatMap(namedImportsIn)
}

// Jest refuses `import()` without a flag. The `try` tells a bundler to take the module if it is installed, and not to
// fail if it is not.
const lazyRequire = (name: unknown): string =>
  `new Promise((resolve, reject) => { try { const loaded = require(${JSON.stringify(name)}); ` +
  `resolve({ ...loaded, default: loaded }); } catch (error) { reject(error); } })`

// This is what `import.meta.url` becomes, and an ES module bundle has no `__filename`.
const ownUrl = "pathToFileURL(__filename)"
const ownUrlAnywhere = `pathToFileURL(typeof __filename === "string" ? __filename : process.argv[1] ?? ".")`

export const portableCommonJs = (): Rolldown.Plugin => ({
  name: "portable-commonjs",
  renderChunk(code) {
    const imports = code.includes('import("') ? namedImportsIn(this.parse(code)) : []
    return imports
      .reduceRight(
        (text, { end, source, start }) => text.slice(0, start) + lazyRequire(source?.value) + text.slice(end),
        code
      )
      .replaceAll(ownUrl, ownUrlAnywhere)
  }
})
