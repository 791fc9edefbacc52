/** An execution from start to end. Each child of a distributed Map is one too. */
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import type { ExecutionStuckError } from "../../ExecutionErrors.ts"
import { StateFailure, withinLimits } from "../StateFailure.ts"
import type { Value } from "../Value.ts"
import type { Flow, Run, Running } from "./Run.ts"

export interface Start extends Omit<Run, "context"> {
  readonly flow: Flow
  readonly name: string
  readonly timeoutSeconds: number | undefined
}

export const arnOf = (type: string, name: string): string => `arn:aws:states:us-east-1:123456789012:${type}:${name}`

export const execute = Effect.fnUntraced(function* (
  { flow, name, timeoutSeconds, ...shared }: Start,
  input: Value
): Effect.fn.Return<Result.Result<Value, StateFailure>, ExecutionStuckError> {
  const { clock, journal, machineName } = shared
  const startedAt = clock.now()
  const context = {
    Execution: {
      Id: arnOf("execution", `${machineName}:${name}`),
      Input: input,
      Name: name,
      RoleArn: "arn:aws:iam::123456789012:role/local",
      StartTime: new Date(startedAt).toISOString(),
      RedriveCount: 0
    },
    StateMachine: { Id: arnOf("stateMachine", machineName), Name: machineName }
  }
  const timedOut = new StateFailure("States.Timeout", `The execution reached its time limit of ${timeoutSeconds} s`)
  const walk = Effect.andThen(withinLimits(input, "The execution's input"), flow({ ...shared, context }, input, {}))
  const timed = (seconds: number): Running<Value> =>
    clock.untilDeadline((setDeadline) => {
      setDeadline(startedAt + seconds * 1000)
      return walk
    }, Effect.fail(timedOut))

  journal.record({ type: "ExecutionStarted", input })
  const result = yield* (timeoutSeconds === undefined ? walk : timed(timeoutSeconds)).pipe(
    Effect.map(Result.succeed),
    Effect.catchTag("StateFailure", (failure) => Effect.succeed(Result.fail(failure)))
  )
  if (Result.isSuccess(result)) journal.record({ type: "ExecutionSucceeded", output: result.success })
  else {
    const { cause, error } = result.failure
    journal.record({ type: result.failure === timedOut ? "ExecutionTimedOut" : "ExecutionFailed", error, cause })
  }
  return result
})
