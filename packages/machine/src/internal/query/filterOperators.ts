/** The operators of a JSONPath filter. A side is `undefined` when its path matches nothing. */
import { equals, isArray, isNumeric, type Value } from "../Value.ts"

type Side = Value | undefined
type Operator = (left: Side, right: Side) => boolean
type Ordered = number | bigint | string

const same: Operator = (left, right) => left !== undefined && right !== undefined && equals(left, right)
const isIn: Operator = (item, items) => isArray(items) && items.some((other) => same(item, other))
const lengthOf = (value: Side): number | undefined =>
  isArray(value) || typeof value === "string" ? value.length : undefined

const not =
  (operator: Operator): Operator =>
  (left, right) =>
    !operator(left, right)

const ordered =
  (holds: (left: Ordered, right: Ordered) => boolean): Operator =>
  (left, right) =>
    ((isNumeric(left) && isNumeric(right)) || (typeof left === "string" && typeof right === "string")) &&
    holds(left, right)

export const filterOperators: ReadonlyMap<string, Operator> = new Map(
  Object.entries<Operator>({
    "==": same,
    "===": same,
    "!=": not(same),
    "!==": not(same),
    "<": ordered((left, right) => left < right),
    "<=": ordered((left, right) => left <= right),
    ">": ordered((left, right) => left > right),
    ">=": ordered((left, right) => left >= right),
    in: isIn,
    nin: not(isIn),
    contains: (left, right) =>
      typeof left === "string" && typeof right === "string" ? left.includes(right) : isIn(right, left),
    subsetof: (left, right) => isArray(left) && left.every((item) => isIn(item, right)),
    anyof: (left, right) => isArray(left) && left.some((item) => isIn(item, right)),
    noneof: (left, right) => isArray(left) && !left.some((item) => isIn(item, right)),
    size: (left, right) => same(lengthOf(left), right),
    empty: (left, right) => lengthOf(left) !== undefined && (lengthOf(left) === 0) === right
  })
)
