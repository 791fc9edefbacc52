/** The lines to add, in the language that the state is written in. */
import type { Syntax } from "../files/Tree.ts"
import type { Verdict } from "./rules.ts"
import type { Fields } from "./Subject.ts"

const isEntries = (value: unknown): value is ReadonlyArray<Fields> =>
  Array.isArray(value) && typeof value[0] === "object"

const plain = (value: unknown): string => JSON.stringify(value).replaceAll('","', '", "')

const yaml = (fix: Fields | ReadonlyArray<Fields>): ReadonlyArray<string> =>
  isEntries(fix)
    ? fix.flatMap((entry) => yaml(entry).map((line, index) => (index === 0 ? "- " : "  ") + line))
    : Object.entries(fix).flatMap(([key, value]) =>
        isEntries(value) ? [`${key}:`, ...yaml(value).map((line) => `  ${line}`)] : `${key}: ${plain(value)}`
      )

export const showFix = (fix: Verdict["fix"], syntax: Syntax): string => {
  if (syntax === "yaml") return yaml(fix).join("\n")
  const field = ([key, value]: [string, unknown]): string =>
    (syntax === "json" ? `"${key}": ` : `${key} = `) + (isEntries(value) ? `[${value.map(entry)}]` : plain(value))
  const entry = (fields: Fields): string => `{ ${Object.entries(fields).map(field).join(", ")} }`
  if (isEntries(fix)) return `${fix.map(entry)},`
  return Object.entries(fix)
    .map((pair) => field(pair) + (syntax === "json" ? "," : ""))
    .join("\n")
}
