/** Finds what a deployment tool would fill in: `${name}`, `#{AWS::Region}` and `{{ name }}`. */

export interface Match {
  readonly name: string
  readonly start: number
  readonly end: number
}

// Both bound the search for a closing brace, which keeps a text of nothing but openings quick to read.
const maxLength = 500
const maxNesting = 6
const opening = /(?:\$?\{\{|[$#]\{) *(?=[\w!.])/y
const anyOpening = /\$?\{\{|[$#]\{/g

/** The placeholder that starts at `start`. It may hold others, and quotes inside brackets, as in `${arns["a"]}`. */
export const placeholderAt = (text: string, start: number): Match | undefined => {
  opening.lastIndex = start
  const opened = opening.exec(text)?.[0]
  if (opened === undefined) return undefined
  const closing = opened.includes("{{") ? "}}" : "}"
  let [braces, brackets] = [0, 0]
  for (let at = start + opened.length; at < Math.min(text.length, start + maxLength); at++) {
    const character = text[at]!
    if (character === "\n" || (character === '"' && brackets === 0) || braces < 0 || braces > maxNesting)
      return undefined
    if (braces === 0 && text.startsWith(closing, at))
      return { name: text.slice(start + opened.length, at).trim(), start, end: at + closing.length }
    if (character === "{") braces++
    else if (character === "}") braces--
    else if (character === "(" || character === "[") brackets++
    else if (character === ")" || character === "]") brackets--
  }
  return undefined
}

export const placeholdersIn = (text: string): ReadonlyArray<Match> => {
  const found: Array<Match> = []
  anyOpening.lastIndex = 0
  for (let opened = anyOpening.exec(text); opened !== null; opened = anyOpening.exec(text)) {
    const match = placeholderAt(text, opened.index)
    if (match === undefined) continue
    found.push(match)
    anyOpening.lastIndex = match.end
  }
  return found
}

/** The name of the one placeholder that is all of `text`. */
export const wholePlaceholder = (text: string): string | undefined => {
  const match = placeholderAt(text, 0)
  return match?.end === text.length ? match.name : undefined
}

export const replacePlaceholders = (text: string, replace: (name: string, written: string) => string): string => {
  let [result, from] = ["", 0]
  for (const { end, name, start } of placeholdersIn(text)) {
    result += text.slice(from, start) + replace(name, text.slice(start, end))
    from = end
  }
  return result + text.slice(from)
}
