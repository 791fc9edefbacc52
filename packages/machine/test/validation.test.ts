import * as StateMachine from "@effect-sfn/machine/StateMachine"
import { Effect } from "effect"
import { expect, it } from "vitest"
import { chain, jsonata, task } from "./running.ts"

const refusal = (definition) => Effect.runPromise(Effect.flip(StateMachine.make(definition)))
const pass = (fields) => ({ Type: "Pass", ...fields })

it.each([
  ["Type", { Type: "Sleep" }],
  ["Next", pass({ Next: "Nowhere" })],
  ["Resource", { Type: "Task" }],
  ["HeartbeatSecond", task({ HeartbeatSecond: 5 })],
  ["TimeoutSeconds", task({ TimeoutSeconds: 0 })],
  ["TimeoutSecondsPath", task({ TimeoutSeconds: 5, TimeoutSecondsPath: "$.t" })],
  ["Retry[0].ErrorEquals", task({ Retry: [{ ErrorEquals: ["States.ALL"] }, { ErrorEquals: ["Late"] }] })],
  ["Retry[0].BackoffRate", task({ Retry: [{ ErrorEquals: ["Late"], BackoffRate: 0.5 }] })],
  ["Catch[0].Next", task({ Catch: [{ ErrorEquals: ["Late"] }] })],
  ["Parameters.a.$", pass({ Parameters: { "a.$": "process.exit()" } })],
  ["Parameters.a.$", pass({ Parameters: { "a.$": "$[?(@.constructor.constructor('x')())]" } })],
  ["Parameters.a.$", pass({ Parameters: { "a.$": `${"States.Array(".repeat(50_000)}` } })],
  ["ResultPath", pass({ ResultPath: "$.a[*]" })],
  ["Output", pass({ Output: 1 })],
  ["InputPath", pass({ ...jsonata, InputPath: "$" })],
  ["Output.a", pass({ ...jsonata, Output: { a: "{% 1 + %}" } })],
  ["Arguments", task({ ...jsonata, Arguments: "{% $states.result %}" })],
  ["Assign.states", pass({ Assign: { states: 1 } })],
  ["Seconds", { Type: "Wait" }],
  ["ItemReader", { Type: "Map", ItemReader: {}, ItemProcessor: chain({ Inner: pass() }) }]
])("names the state and its field %s", async (field, state) => {
  const error = await refusal(chain({ Bad: state }))
  expect(error).toMatchObject({ name: "InvalidDefinitionError", state: "Bad", field })
  expect(error.message).toContain(`state "Bad", field ${field}:`)
})

const branch = (states) => ({ Type: "Parallel", Branches: [chain(states)] })

it.each([
  [/"Island".*no state leads to it/, chain({ A: pass({ End: true }), Island: pass() })],
  [/no state ends the flow/, chain({ A: pass({ Next: "A" }) })],
  [/same name/, chain({ A: branch({ A: pass() }) })],
  [/no state "B" to go to/, chain({ A: branch({ Inner: pass({ Next: "B" }) }), B: pass() })],
  [
    /"Inner".*outside this branch/,
    chain({ A: branch({ Inner: pass({ Assign: { x: 1 } }) }), B: pass({ Assign: { x: 2 } }) })
  ],
  [/over the limit of 1048576 bytes/, chain({ A: pass({ Result: "x".repeat(1_048_576) }) })]
])("refuses a machine: %s", async (why, definition) => expect((await refusal(definition)).message).toMatch(why))
