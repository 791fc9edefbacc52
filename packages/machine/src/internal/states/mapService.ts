/** A Map's `ItemReader` and `ResultWriter` call S3, so the host does their work, as it does a task's. */
import * as Effect from "effect/Effect"
import type { Fields } from "../Fields.ts"
import type { Scope } from "../query/Language.ts"
import { callHost } from "../run/callHost.ts"
import type { Running, Visit } from "../run/Run.ts"
import { fail } from "../StateFailure.ts"
import type { Value } from "../Value.ts"
import type { Draft } from "./State.ts"

export type MapService = (visit: Visit, scope: Scope, attempt: number, results?: Value) => Running<Value>

export const mapService = (
  { language, name, outline }: Draft,
  fields: Fields,
  kind: "ItemReader" | "ResultWriter"
): MapService => {
  const site = { state: name, resource: fields.text("Resource") ?? fields.missing("Resource"), kind }
  outline.tasks.push(site)
  const parameters = language.template(fields, language.argumentsField)
  return Effect.fnUntraced(function* (visit, scope, attempt, results) {
    const given = parameters ? yield* parameters(scope) : {}
    const input = results === undefined ? given : { ...Object(given), Results: results }
    const untimed = { token: undefined, timeoutSeconds: undefined, heartbeatSeconds: undefined }
    return yield* Effect.catchTag(callHost(visit, { ...site, ...untimed, attempt, input }), "StateFailure", (failure) =>
      fail(`States.${kind}Failed`, [failure.error, failure.cause].filter(Boolean).join(": "))
    )
  })
}
