import { readFileSync } from "node:fs"
import { join } from "node:path"
import { checkDefinition, checkDefinitionFile } from "@effect-sfn/machine/Check"
import { DefinitionFileError } from "@effect-sfn/machine/DefinitionFile"
import { expect, it } from "vitest"
import { parse, stringify } from "yaml"
import { root } from "#support/processes"

const activity = "arn:aws:states:eu-west-1:123456789012:activity:ship"
const callback = "arn:aws:states:::sqs:sendMessage.waitForTaskToken"
const around = (state, name = "Ship") => ({ StartAt: name, States: { [name]: { ...state, End: true } } })
const machine = (fields) => around({ Type: "Task", Resource: activity, ...fields })
const retry = (...ErrorEquals) => ({ Retry: [{ ErrorEquals }] })
const beat = { HeartbeatSeconds: 60 }
const safe = { ...beat, ...retry("States.ALL") }
const rulesOf = (definition, options) => checkDefinition(definition, options).findings.map(({ rule }) => rule)

const cases = [
  [{}, "no-heartbeat no-timeout shutdown-not-retried"],
  [{ Resource: callback }, "no-heartbeat no-timeout"],
  [{ Resource: "arn:aws:states:::lambda:invoke" }, ""],
  [{ TimeoutSeconds: 60 }, "no-heartbeat timeout-not-retried shutdown-not-retried"],
  [{ TimeoutSeconds: 10, ...retry("States.ALL") }, "no-heartbeat"],
  [{ TimeoutSecondsPath: "$.limit", ...retry("States.ALL") }, "no-heartbeat"],
  [{ HeartbeatSecondsPath: "$.beat", ...retry("States.TaskFailed") }, "timeout-not-retried"],
  [{ ...safe, HeartbeatSeconds: "{% $beat %}" }, ""],
  [{ ...beat, Resource: callback }, "timeout-not-retried"],
  [{ ...beat, ...retry("States.Timeout") }, "shutdown-not-retried"],
  [{ ...beat, ...retry("States.Timeout", "WorkerShutdownError") }, ""],
  [{ ...beat, ...retry("States.HeartbeatTimeout", "States.TaskFailed") }, ""],
  [{ ...beat, TimeoutSeconds: 600, ...retry("States.HeartbeatTimeout", "States.TaskFailed") }, "timeout-not-retried"],
  [{ ...beat, Retry: [{ ErrorEquals: ["States.Timeout"], MaxAttempts: 0 }, ...safe.Retry] }, "timeout-not-retried"],
  [{ ...beat, Catch: [{ ErrorEquals: ["States.ALL"], Next: "Undo" }] }, "timeout-not-retried shutdown-not-retried"],
  [{ ...safe, HeartbeatSeconds: 39 }, "heartbeat-too-short"],
  [{ ...safe, HeartbeatSeconds: 40 }, ""]
]

it.each(cases)("%j breaks: %s", (fields, rules) => {
  expect(rulesOf(machine(fields)).join(" ")).toBe(rules)
})

it.each([
  [
    "JSON",
    JSON.stringify,
    (fix) => JSON.parse(fix.startsWith("{") ? `[${fix.slice(0, -1)}]` : `{${fix.slice(0, -1)}}`)
  ],
  ["YAML", stringify, parse]
])("the lines to add in %s cure every finding, and keep the heartbeat below the timeout", (_, write, read) => {
  for (const [fields] of cases) {
    let state = fields
    for (const { fix } of checkDefinition(write(machine(fields))).findings) {
      const added = read(fix)
      state = { ...state, ...(Array.isArray(added) ? { Retry: [...added, ...state.Retry] } : added) }
    }
    // A callback's new time limit brings the question of a retry, which only its author can answer.
    const disable = fields.Resource === callback && !fields.HeartbeatSeconds ? ["timeout-not-retried"] : []
    expect(rulesOf(machine(state), { disable }), JSON.stringify(state)).toEqual([])
    expect(state.HeartbeatSeconds >= state.TimeoutSeconds).toBe(false)
  }
})

it("has no finding for the state that docs/deploying.md advises", () => {
  const page = readFileSync(join(root, "docs/deploying.md"), "utf8")
  const states = Array.from(page.matchAll(/^```json\n([^]*?)^```/gm), ([, code]) => JSON.parse(code)).filter(
    ({ Type }) => Type === "Task"
  )
  expect(states).not.toEqual([])
  for (const state of states) expect(checkDefinition(around(state))).toEqual({ findings: [], notes: [], checked: 1 })
})

it("counts the machine's timeout as a limit, but not as one that Retry could cover", () => {
  const { findings } = checkDefinition({ ...machine(retry("States.TaskFailed")), TimeoutSeconds: 7200 })
  expect(findings).toMatchObject([{ rule: "no-heartbeat", message: expect.stringContaining("timeout of 2 hours") }])
})

it("gives a nested state's plain name and line, and says where its failure goes", () => {
  const inner = around({ Type: "Map", ItemProcessor: machine({ ...beat, ...retry("States.TaskFailed") }) }, "Each")
  const findingsWith = (fields) =>
    checkDefinition(stringify(around({ Type: "Parallel", Branches: [inner], ...fields }, "Both"))).findings
  expect(findingsWith({})).toMatchObject([
    { state: "Ship", line: 13, message: expect.stringContaining("execution fails") }
  ])
  expect(findingsWith(retry("States.ALL"))[0].message).toContain('all of "Both" runs again')
  expect(findingsWith({ Catch: [{ ErrorEquals: ["States.Timeout"], Next: "Undo" }] })[0].message).toContain('to "Undo"')
})

it("allows that a callback's token may be for a person", () => {
  for (const fields of [{}, beat]) {
    for (const { advice, message } of checkDefinition(machine({ Resource: callback, ...fields })).findings)
      expect(message + advice).toContain("person")
  }
})

it("takes the worker's heartbeat, and turns rules off", () => {
  expect(rulesOf(machine(safe), { heartbeat: "1m" })).toEqual(["heartbeat-too-short"])
  expect(rulesOf(machine({ ...safe, HeartbeatSeconds: 15 }), { heartbeat: "5 seconds" })).toEqual([])
  const disable = ["no-timeout", "no-heartbeat:Ship", "shutdown-not-retried:Other"]
  expect(rulesOf(machine({}), { disable })).toEqual(["shutdown-not-retried"])
  expect(() => rulesOf(machine({}), { disable: ["no-heartbeats"] })).toThrow('no rule is named "no-heartbeats"')
  expect(() => rulesOf(machine({}), { heartbeat: "soon" })).toThrow('Invalid option "heartbeat"')
})

it("says what it assumed, and what a placeholder kept it from checking", () => {
  const { findings, notes } = checkDefinition(machine({ Resource: "${ship}", Retry: "${retry}", TimeoutSeconds: 90 }))
  expect(findings).toMatchObject([{ rule: "no-heartbeat", kind: "activity", assumed: true }])
  expect(notes.map(({ message }) => message).join()).toMatch(
    /assumed to be an activity.*placeholder retry has no value/
  )
})

it.each([
  [{ Type: "task" }, 'the state "Ship" has the unknown Type "task"'],
  [{ Resource: undefined }, 'the state "Ship" has no Resource'],
  [{ HeartbeatSeconds: 0 }, "HeartbeatSeconds is not a whole number above 0"],
  [{ Retry: { ErrorEquals: ["States.ALL"] } }, "Retry is not a list"]
])("gives no clean result for %j", (fields, why) => {
  expect(() => checkDefinition(machine({ ...safe, ...fields }))).toThrow(why)
})

it("throws DefinitionFileError for a file that it cannot read", () => {
  expect(() => checkDefinitionFile(root)).toThrow(DefinitionFileError)
  expect(() => checkDefinitionFile(new URL("gone.json", import.meta.url))).toThrow("there is no such file")
})

it("reads a state with an integer beyond 2^53", () => {
  const [Parameters, Retry] = [{ id: 2n ** 60n }, [{ ErrorEquals: ["States.TaskFailed"], MaxAttempts: 2n ** 60n }]]
  expect(rulesOf(machine({ ...beat, Resource: "${Work}", Parameters, Retry }))).toEqual(["timeout-not-retried"])
})

it("gives a heartbeat that can run out before the machine's timeout, or says to raise that", () => {
  const first = (TimeoutSeconds) => checkDefinition({ ...machine(), TimeoutSeconds }).findings[0]
  expect(first(50)).toMatchObject({ advice: "Add to the state", fix: '"HeartbeatSeconds": 40,' })
  expect(first(30).advice).toMatch(/^Raise the machine's TimeoutSeconds/)
})

it.each([
  [{ ...machine(safe), TimeoutSeconds: 60 }, /times out before a dead worker is noticed/],
  [machine({ ...safe, TimeoutSeconds: 60 }), /heartbeat to be the shorter/]
])("notes a heartbeat that could never run out, case %#", (definition, why) => {
  expect(checkDefinition(definition)).toMatchObject({ findings: [], notes: [{ message: expect.stringMatching(why) }] })
})
