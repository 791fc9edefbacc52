/**
 * Makes the CommonJS build load another package when it first reads from it. The AWS SDK takes longer to load than all
 * the rest, and most of the CLI's commands never call AWS.
 */
import type { Rolldown } from "tsdown"

// A default or namespace import has a second line, which wraps the module.
const loadOfPackage = /^let (\w+) = (require\("(?!\.|node:)[^"]+"\));(?:\n(\1 = .+);)?$/gm

export const loadOnFirstUse = (): Rolldown.Plugin => ({
  name: "load-on-first-use",
  renderChunk: (code) =>
    code.replace(
      loadOfPackage,
      (_line, name: string, load: string, wrap: string = name) =>
        `let ${name} = new Proxy({}, { get: (_, key) => (${name} = ${load}, ${wrap})[key] });`
    )
})
