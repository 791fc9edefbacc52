/** Stands in for AWS: interprets the state machine, and gives each Task state's work to the local service. */
import { StateMachine } from "aws-local-stepfunctions"
import { Effect } from "effect"
import { LocalStepFunctions } from "effect-sfn/testing"
import definition from "./state-machine.json" with { type: "json" }

type Definition = ConstructorParameters<typeof StateMachine>[0]

export const execute = Effect.fnUntraced(function* (
  input: Record<string, string>
): Effect.fn.Return<unknown, never, LocalStepFunctions> {
  const local = yield* LocalStepFunctions
  const taskResourceLocalHandlers = Object.fromEntries(
    Object.entries(definition.States).map(([state, { HeartbeatSeconds, Resource }]) => [
      state,
      async (taskInput: unknown) => {
        const outcome = await Effect.runPromise(
          local.execute(Resource, taskInput, { heartbeatTimeout: HeartbeatSeconds * 1000 })
        )
        if (outcome._tag === "success") return JSON.parse(outcome.rawOutput)
        throw Object.assign(
          new Error(),
          outcome._tag === "failure" ? { name: outcome.error, message: outcome.cause } : { name: "States.Timeout" }
        )
      }
    ])
  )
  const machine = new StateMachine(definition as Definition)
  return yield* Effect.promise(() => machine.run(input, { overrides: { taskResourceLocalHandlers } }).result)
})
