import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { ResponseAlreadySentError } from "../../Errors.ts"
import { encodeOutput } from "../../Payload.ts"
import type { AnswerError, TaskResponse, Toolkit } from "../../TaskResponseToolkit.ts"
import { fromToolkit } from "../failure.ts"
import { sendHeartbeat } from "./heartbeat.ts"
import type { Task } from "./Task.ts"

/** The toolkit only decides the answer. The task delivers it, so interrupting the caller loses nothing. */
export const makeToolkit = (task: Task): Toolkit => {
  // Encoding can be asynchronous. The first caller holds its place meanwhile.
  let encoding = false

  const ifFirst = <E>(answer: () => Effect.Effect<void, E>): Effect.Effect<void, E | AnswerError> =>
    Effect.suspend((): Effect.Effect<void, E | AnswerError> => {
      if (task.isOpen && !encoding) return answer()
      if (task.response === undefined && task.settlement?._tag === "cancelled")
        return Effect.fail(task.settlement.error)
      return Effect.fail(new ResponseAlreadySentError({ message: `Task ${task.id} has been answered already` }))
    })

  const send = (response: () => TaskResponse): Effect.Effect<void, AnswerError> =>
    ifFirst(() => {
      task.answer(response())
      return Effect.flatMap(Deferred.await(task.settled), (settlement): Effect.Effect<void, AnswerError> =>
        settlement._tag === "cancelled" || settlement._tag === "undelivered"
          ? Effect.fail(settlement.error)
          : Effect.void
      )
    })

  return {
    success: (value) =>
      ifFirst(() => {
        encoding = true
        return Effect.suspend(() => encodeOutput(task.pool.activity.output, value)).pipe(
          Effect.ensuring(Effect.sync(() => (encoding = false))),
          Effect.tapError((error) => Effect.sync(() => task.isOpen && task.fail(error))),
          Effect.flatMap((output) => send(() => ({ _tag: "success", output }))),
          Effect.flatMap(() => (task.rejection === undefined ? Effect.void : Effect.fail(task.rejection)))
        )
      }),
    failure: (failure) => send(() => fromToolkit(failure)),
    handOff: send(() => ({ _tag: "handedOff" })),
    heartbeat: Effect.asVoid(Effect.suspend(() => sendHeartbeat(task))),
    response: Effect.sync(() => Option.fromUndefinedOr(task.response))
  }
}
