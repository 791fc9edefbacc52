/** Works out who answers a Task state, from its `Resource` or, if that is a placeholder, from what is around it. */
import { placeholdersIn, replacePlaceholders } from "./placeholders.ts"
import type { Target } from "./resolve.ts"
import { get, itemsOf, type Node, textOf, toJson } from "./Tree.ts"

export interface Classified {
  /** A callback is a `.waitForTaskToken` state. `other` is Lambda and every other service. */
  readonly kind: "activity" | "callback" | "other"
  /** Whether `kind` is a guess, since the file does not say what the `Resource` is. */
  readonly assumed: boolean
  /** The activity's name, if the file gives it. */
  readonly activityName?: string | undefined
}

export const classify = (state: Node, resource: string, targetOf: (name: string) => Target | undefined): Classified => {
  const shape = replacePlaceholders(resource, () => "*")
  if (shape.endsWith(".waitForTaskToken")) return { kind: "callback", assumed: false }
  if (shape.includes(":activity:")) {
    const name = shape.slice(shape.indexOf(":activity:") + ":activity:".length)
    return { kind: "activity", assumed: false, activityName: name.includes("*") ? undefined : name }
  }
  const target = targetOf(placeholdersIn(resource)[0]?.name ?? resource)
  if (target?.kind === "activity" && shape === "*")
    return { kind: "activity", assumed: false, activityName: target.name }
  const payload = get(state, "Parameters") ?? get(state, "Arguments")
  const isComplete = shape.startsWith("arn:") && !shape.includes("*")
  if (isComplete || target?.kind === "other" || /:function:|^arn:[^:]*:lambda:|\baws_lambda_/.test(resource))
    return { kind: "other", assumed: false }
  if (/\baws_sfn_activity\./.test(resource)) return { kind: "activity", assumed: false }
  if (/:states:::|\.sync(?::2)?$/.test(shape) && !shape.endsWith("*")) return { kind: "other", assumed: false }
  if (payload !== undefined && /(?:\$\$|\$states\.context)\.Task\.Token/.test(toJson(payload)))
    return { kind: "callback", assumed: true }
  if (shape.includes(":states:::")) return { kind: "other", assumed: true }
  if (/activit/i.test(resource)) return { kind: "activity", assumed: true }
  const isLambda =
    // A function that is simply invoked has no token to send heartbeats with.
    (/lambda|(?<!step[-_ ]?)function/i.test(resource) && get(state, "HeartbeatSeconds") === undefined) ||
    get(payload, "FunctionName") !== undefined ||
    errorsNamedBy(state).some((error) => error.startsWith("Lambda."))
  return { kind: isLambda ? "other" : "activity", assumed: true }
}

const errorsNamedBy = (state: Node): ReadonlyArray<string> =>
  [...itemsOf(get(state, "Retry")), ...itemsOf(get(state, "Catch"))]
    .flatMap((rule) => itemsOf(get(rule, "ErrorEquals")))
    .map((error) => textOf(error) ?? "")
