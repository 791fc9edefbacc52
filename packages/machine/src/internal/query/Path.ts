/** A JSONPath, and what it selects. The dialect is Step Functions': that of Jayway's library, with no scripts. */
import { fieldOf, isArray, isObject, type Value, type ValueObject } from "../Value.ts"
import type { Scope } from "./Language.ts"

export interface Path {
  readonly text: string
  readonly root: "$" | "$$" | "@" | { readonly variable: string }
  readonly steps: ReadonlyArray<Step>
  /** It ends in `.length()`. */
  readonly counts: boolean
}

export type Step =
  | { readonly _tag: "field"; readonly name: string }
  | { readonly _tag: "index"; readonly index: number }
  | { readonly _tag: "fields"; readonly names: ReadonlyArray<string> }
  | { readonly _tag: "indexes"; readonly indexes: ReadonlyArray<number> }
  | { readonly _tag: "slice"; readonly start: number | undefined; readonly end: number | undefined }
  | { readonly _tag: "children" }
  | { readonly _tag: "descendants" }
  | { readonly _tag: "filter"; readonly test: Filter }

export type Filter = (find: (path: Path) => Value | undefined) => boolean

/** Whether the path names one place, as a `ResultPath` must. */
export const isReference = ({ counts, steps }: Path): boolean =>
  !counts && steps.every(({ _tag }) => _tag === "field" || _tag === "index")

/** Gives `undefined` if the path names one place and nothing is there. Any other path gives an array of its matches. */
export const find = (path: Path, scope: Scope): Value | undefined => new Search(scope).find(path, null)

export const select = (path: Path, scope: Scope): Value => {
  const found = find(path, scope)
  if (found === undefined) throw new Error(`the path ${path.text} matches nothing`)
  return found
}

/** A copy of `target` with `value` at a reference path. Objects on the way are made. */
export const place = (target: Value | undefined, [step, ...rest]: ReadonlyArray<Step>, value: Value): Value => {
  if (step === undefined) return value
  if (step._tag === "field" && (target === undefined || isObject(target))) {
    return { ...target, [step.name]: place(fieldOf(target, step.name), rest, value) }
  }
  if (step._tag === "index" && isArray(target) && target.at(step.index) !== undefined) {
    return target.with(step.index, place(target.at(step.index), rest, value))
  }
  throw new Error(`the input has no ${step._tag === "field" ? `object to hold "${step.name}"` : "such array item"}`)
}

const maxVisits = 2_000_000

const childrenOf = (value: Value): ReadonlyArray<Value> =>
  isArray(value) ? value : isObject(value) ? Object.values(value) : []

const present = (value: Value | undefined): ReadonlyArray<Value> => (value === undefined ? [] : [value])

class Search {
  private readonly scope: Scope
  private visits = 0

  constructor(scope: Scope) {
    this.scope = scope
  }

  find(path: Path, current: Value): Value | undefined {
    let matches = present(this.rootOf(path, current))
    let isSingle = true
    path.steps.forEach((step, index) => {
      // At the end of a path, several names pick an object with those fields.
      const picks = step._tag === "fields" && index === path.steps.length - 1
      isSingle &&= picks || step._tag === "field" || step._tag === "index"
      const isScan = path.steps[index - 1]?._tag === "descendants"
      matches = matches.flatMap((value) =>
        this.counted(picks ? pick(value, step.names) : this.follow(step, value, isScan))
      )
    })
    const found = isSingle ? matches[0] : matches
    if (!path.counts) return found
    return isArray(found) || isObject(found) ? childrenOf(found).length : undefined
  }

  private rootOf({ root }: Path, current: Value): Value | undefined {
    if (root === "@") return current
    if (root === "$") return this.scope.input
    return root === "$$" ? this.scope.context : fieldOf(this.scope.variables, root.variable)
  }

  private follow(step: Step, value: Value, isScan: boolean): ReadonlyArray<Value> {
    switch (step._tag) {
      case "field":
        return present(fieldOf(value, step.name))
      case "fields":
        return step.names.flatMap((name) => present(fieldOf(value, name)))
      case "index":
        return isArray(value) ? present(value.at(step.index)) : []
      case "indexes":
        return isArray(value) ? step.indexes.flatMap((index) => present(value.at(index))) : []
      case "slice":
        return isArray(value) ? value.slice(step.start, step.end) : []
      case "children":
        return childrenOf(value)
      case "descendants":
        return this.descendants(value, [])
      case "filter": {
        // A scan reaches an array's items by itself.
        const candidates = isObject(value) ? [value] : isScan ? [] : childrenOf(value)
        return this.counted(candidates).filter((item) => step.test((path) => this.find(path, item)))
      }
    }
  }

  private descendants(value: Value, found: Array<Value>): Array<Value> {
    found.push(value)
    for (const child of this.counted(childrenOf(value))) this.descendants(child, found)
    return found
  }

  private counted(values: ReadonlyArray<Value>): ReadonlyArray<Value> {
    if ((this.visits += values.length) > maxVisits) throw new Error(`the path visits over ${maxVisits} values`)
    return values
  }
}

const pick = (value: Value, names: ReadonlyArray<string>): ReadonlyArray<ValueObject> =>
  isObject(value) ? [Object.fromEntries(Object.entries(value).filter(([name]) => names.includes(name)))] : []
