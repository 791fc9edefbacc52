/** The one place around a handler. */
import * as Effect from "effect/Effect"
import type { ActivitySettings } from "../../ActivitySettings.ts"
import type { TaskRequest } from "../../TaskRequest.ts"
import type { Toolkit } from "../../TaskResponseToolkit.ts"

type Result = Effect.Effect<unknown, unknown>

export const callHandler = (
  { handler, middleware }: ActivitySettings,
  request: TaskRequest,
  toolkit: Toolkit
): Result =>
  middleware.reduceRight(
    (next, wrap) => Effect.suspend(() => asEffect(wrap(request, next), "Middleware")),
    Effect.suspend(() => asEffect(handler(request, toolkit), "The handler"))
  )

const asEffect = (returned: unknown, who: string): Result => {
  // The user's services are in the consumer's type, so they are in this fiber's context.
  if (Effect.isEffect(returned)) return returned as Result
  if (returned instanceof Promise) returned.catch(() => {})
  const advice = 'Wrap a generator in Effect.fn. For async functions, use "effect-sfn/promise".'
  return Effect.die(new TypeError(`${who} must return an Effect. ${advice}`))
}
