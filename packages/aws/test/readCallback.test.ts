import { expect, it } from "vitest"
import { readCallback } from "../src/internal/queue/readCallback.ts"

const long = "A/b+".repeat(20)

it.each(["TaskToken", "taskToken", "MyTaskToken", "Token", "token", "TASK_TOKEN", "task-token"])("finds %s", (name) => {
  expect(readCallback(JSON.stringify({ a: 1, [name]: "t" }))).toEqual({ taskToken: "t", input: '{"a":1}' })
})

it.each([
  ['{"token":"other","taskToken":"t"}', '{"token":"other"}'],
  ['{"parentTaskToken":"other","TaskToken":"t"}', '{"parentTaskToken":"other"}'],
  ['{"taskToken":"t"}', "{}"],
  ['{ "taskToken" : "t" , "a": 1.0 }', '{ "a": 1.0 }'],
  ['{"a":1e2,"taskToken":"\\u0074","b":9007199254740993}', '{"a":1e2,"b":9007199254740993}'],
  [
    '{"a":"\\"taskToken\\":\\"t\\"\\\\","b":["t"],"c":"t","taskToken":"t"}',
    '{"a":"\\"taskToken\\":\\"t\\"\\\\","b":["t"],"c":"t"}'
  ],
  ['{"a":1,"taskToken":"t","taskToken":"t"}', '{"a":1}']
])("takes the token out of %s, and leaves the rest as it is", (body, input) => {
  expect(readCallback(body)).toEqual({ taskToken: "t", input })
})

it("takes out the token's other copies", () => {
  const body = JSON.stringify({ context: { Task: { Token: long } }, taskToken: long, TaskToken: long, copy: long })
  expect(readCallback(body).input).toBe('{"context":{"Task":{}}}')
})

it.each([
  ["callback", { callback: "t", taskToken: "other" }, { taskToken: "other" }],
  ["a.b", { a: { b: "t", c: 1 } }, { a: { c: 1 } }],
  ["$.a.0.b", { a: [{ b: "t" }] }, { a: [{}] }],
  ["a.b", { "a.b": "t" }, {}]
])("follows the field %s", (field, body, input) => {
  expect(readCallback(JSON.stringify(body), field)).toEqual({ taskToken: "t", input: JSON.stringify(input) })
})

it("unwraps an SNS envelope, and nothing that only looks like one", () => {
  const Message = '{"taskToken":"inner"}'
  expect(readCallback(JSON.stringify({ Type: "Notification", TopicArn: "a", Message })).taskToken).toBe("inner")
  expect(readCallback(JSON.stringify({ Message, taskToken: "outer" })).taskToken).toBe("outer")
})

it.each([
  ["secret", "is not JSON"],
  ["", "is not JSON"],
  ['{"Type":"Notification","TopicArn":"a","Message":"secret"}', "is not JSON"],
  ["null", "has no task token"],
  ['{"parentTaskToken":"secret1","childTaskToken":"secret2"}', "has several fields"],
  ['["secret"]', "has no task token"],
  ['{"taskToken":""}', "has no task token"],
  ['{"taskToken":null,"token":"secret"}', "has no task token"],
  ['{"nested":{"taskToken":"secret"}}', "has no task token"],
  [`{"taskToken":"${"secret".repeat(400)}"}`, "has no task token"]
])("refuses message %#", (body, why) => {
  expect(readCallback(body).problem).toContain(why)
  expect(readCallback(body).problem).not.toContain("secret")
})
