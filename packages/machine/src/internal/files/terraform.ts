/** A Terraform file: its locals, its variables' defaults, and the functions that definitions are made with. */
import { include } from "./load.ts"
import { placeholdersIn } from "./placeholders.ts"
import { asSource, type Dialect, lookUp, resolve, type Scope, withVariables } from "./resolve.ts"
import { entriesOf, get, itemsOf, type Node, refuseAt, textAt, textOf } from "./Tree.ts"

const readFile = (written: Node, scope: Scope): Node => {
  const path = textOf(resolve(written, { ...scope, variables: new Map() })) ?? ""
  const unknown = placeholdersIn(path)[0]
  if (unknown !== undefined) refuseAt(written, `the path depends on the placeholder ${unknown.name}. Give it a value`)
  return include(path, written, scope.spend)
}

export const terraform = (module: Node): Dialect => ({
  lookUp: (name, where, scope) => {
    const encoded = /^jsonencode\((.*)\)$/.exec(name)?.[1]
    if (encoded !== undefined) {
      const value = lookUp(encoded.trim(), where, scope)
      return value && { ...textAt(where, "", "optional"), content: asSource(value) }
    }
    const [root, key = "", ...rest] = name.split(".")
    if (root === "path") return textAt(where, ".")
    const outer = { ...scope, variables: new Map() }
    if (root === "data" && key === "template_file") {
      const data = get(module, root, key, rest[0] ?? "")
      const template = get(data, "template")
      return template && resolve(template, withVariables(outer, get(data, "vars")))
    }
    const declared =
      root === "var" ? get(module, "variable", key, "default") : root === "local" && get(module, "locals", key)
    return declared ? get(resolve(declared, outer), ...rest) : undefined
  },
  call: (node, scope) => {
    if (node.entries.size !== 1) return undefined
    const [name, parameters] = entriesOf(node)[0]!
    const [first, second] = itemsOf(parameters)
    if (first === undefined) return undefined
    switch (name) {
      case "file()":
        return resolve(readFile(first, scope), scope)
      case "templatefile()":
        return resolve(readFile(first, scope), withVariables(scope, second))
      case "jsonencode()": {
        const value = resolve(first, scope)
        return get(value, "States") ? value : { ...textAt(node, ""), content: asSource(value) }
      }
      case "merge()": {
        const parts = itemsOf(resolve(parameters, scope))
        return parts.find(({ kind }) => kind !== "mapping") ?? { ...node, entries: new Map(parts.flatMap(entriesOf)) }
      }
      default:
        return undefined
    }
  },
  targetOf: (name, scope) => {
    const [type, key = ""] = name.split(/[.[]/)
    if (type !== "aws_sfn_activity") return undefined
    const written = get(module, "resource", type, key, "name")
    const text = written && textOf(resolve(written, scope))
    return { kind: "activity", name: text !== undefined && placeholdersIn(text).length === 0 ? text : undefined }
  }
})
