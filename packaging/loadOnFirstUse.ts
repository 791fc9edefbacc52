/**
 * Makes the CommonJS build load another package when it first reads from it. The AWS SDK takes longer to load than all
 * the rest, and most of the CLI's commands never call AWS.
 */
import type { Rolldown } from "tsdown"

const loadOfPackage = /^let (\w+) = (require\("(?!\.|node:)[^"]+"\));$/gm

export const loadOnFirstUse = (): Rolldown.Plugin => ({
  name: "load-on-first-use",
  renderChunk: (code) =>
    [...code.matchAll(loadOfPackage)].reduce((text, [line, name, load]) => {
      // A default or namespace import has a second line, which wraps the module. It need not come straight after.
      const wrapping = new RegExp(`^(${name} = .*__toESM\\(${name}\\b.*);$`, "m")
      const wrap = wrapping.exec(text)?.[1] ?? name
      const lazy = `let ${name} = new Proxy({}, { get: (_, key) => (${name} = ${load}, ${wrap})[key] });`
      return text.replace(wrapping, "").replace(line, () => lazy)
    }, code)
})
