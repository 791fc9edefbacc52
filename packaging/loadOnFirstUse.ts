/**
 * Makes the CommonJS build load another package when it first reads from it. The AWS SDK takes longer to load than all
 * the rest, and most of the CLI's commands never call AWS.
 */
import type { Rolldown } from "tsdown"

const loadOfPackage = /^let (\w+) = (require\("(?!\.|node:)[^"]+"\));$/gm

const defer = (code: string, [line, name, load]: RegExpExecArray): string => {
  // A default or namespace import is wrapped on a later line, which copies the module and so has to wait too.
  const wrapping = new RegExp(`^${name} = (.*__toESM\\(${name}\\b.*);\n`, "m")
  const wrapped = wrapping.exec(code)?.[1] ?? name
  const rest = code.replace(wrapping, "")
  if (new RegExp(`__toESM\\(${name}\\b`).test(rest)) throw new Error(`${load} is wrapped in a way that cannot wait`)
  const proxy = `new Proxy({}, { get: (_, key) => (${name} = ${load}, ${name} = ${wrapped})[key] })`
  return rest.replace(line, () => `let ${name} = ${proxy};`)
}

export const loadOnFirstUse = (): Rolldown.Plugin => ({
  name: "load-on-first-use",
  renderChunk: (code) => Array.from(code.matchAll(loadOfPackage)).reduce(defer, code)
})
