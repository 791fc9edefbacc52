import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { Activity, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { advance, arn, arnOf, echo, setup } from "#support/harness"

const one = (options) => ({ activities: [Activity.make({ arn, handler: echo, ...options })] })

it.effect.each([
  ["arn", "is a state machine's ARN", one({ arn: "arn:aws:states:eu-west-1:123456789012:stateMachine:orders" })],
  ["arn", "got undefined", one({ arn: undefined })],
  ["arn", 'got "charge"', one({ arn: "charge" })],
  ["arn", "activity:<name>", one({ arn: `${arn}\n` })],
  ["handler", "expected a function", one({ handler: undefined })],
  ["workers", 'of activity "work": expected a whole number from 1', one({ workers: 0 })],
  ["workers", "got 1.5", one({ workers: 1.5 })],
  ["workers", 'got "4"', one({ workers: "4" })],
  ["wrokers", "no such option", one({ wrokers: 4 })],
  ["maxPolls", "to 1000", one({ maxPolls: 1001 })],
  ["heartbeat", 'A bare number is milliseconds: write "20 seconds"', one({ heartbeat: 20 })],
  ["heartbeat", "a duration", one({ heartbeat: true })],
  ["timeout", 'a duration such as "20 seconds", "300ms" or "1h30m", got "5x"', one({ timeout: "5x" })],
  ["timeout", "got NaN", one({ timeout: NaN })],
  ["rateLimit.per", "got undefined", one({ rateLimit: { tasks: 5 } })],
  ["rateLimit.burst", "no such option", one({ rateLimit: { tasks: 5, per: 1000, burst: 2 } })],
  ["input", "an Effect Schema", one({ input: {} })],
  ["pollRetry", "a Schedule", one({ pollRetry: 3 })],
  ["activities", "got an empty array", { activities: [] }],
  ["activities", "not made by Activity.make", { activities: [{ arn, handler: echo }] }],
  ["activities", "is listed twice", { activities: [...one().activities, ...one().activities] }],
  ["shutdown.polls", '"interrupt" or "drain"', { ...one(), shutdown: { polls: "wait" } }],
  ["shutdown.timeout", "a duration", { ...one(), shutdown: { timeout: { second: 5 } } }],
  ["autostart", "autoStart", { ...one(), autostart: false }]
])("refuses %s before any poll: %s", ([option, why, options]) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(Layer.build(ActivityConsumer.layer(options)))
    expect(error).toMatchObject({ _tag: "InvalidOptionsError", option, message: expect.stringContaining(why) })
    expect((yield* (yield* LocalStepFunctions).stats).calls.GetActivityTask).toBe(0)
  }).pipe(Effect.provide(LocalStepFunctions.layer()))
)

it.effect.each([
  ["300ms", 300],
  ["1.5s", 1500],
  ["2m", 120_000],
  ["1h30m", 5_400_000],
  ["1m500ms", 60_500]
])("reads the short duration %s", ([timeout, millis]) =>
  Effect.gen(function* () {
    const { of, submit } = yield* setup({ timeout, heartbeat: false, handler: () => Effect.never })
    yield* submit({})
    yield* advance("2 hours")
    expect(of("task:failure")).toMatchObject([{ time: millis }])
  })
)

it.effect("takes any partition and script, and keeps worker names apart within the limit", () =>
  Effect.gen(function* () {
    const chinese = `arn:aws-cn:states:cn-north-1:123456789012:activity:${"订单".repeat(30)}`
    const { local, pool } = yield* setup({ arn: chinese, workers: 2 })
    expect(yield* local.execute(chinese, 1)).toMatchObject({ output: 1 })
    const names = (yield* pool.status).workers.map(({ name }) => name)
    expect(new Set(names).size).toBe(2)
    expect(names[0]).toContain(`-${process.pid}-订单`)
  })
)

it.effect("finds a pool by ARN or name, and says when a name will not do", () =>
  Effect.gen(function* () {
    const { consumer } = yield* setup([{}, { arn: arnOf("work", "us-east-1") }, { arn: arnOf("other") }])
    expect((yield* (yield* consumer.pool("other")).status).activityArn).toBe(arnOf("other"))
    const shared = yield* consumer.pool(arnOf("work", "us-east-1"))
    expect((yield* shared.status).activityArn).toBe(arnOf("work", "us-east-1"))
    expect((yield* Effect.flip(consumer.pool("work"))).message).toContain("More than one")
    expect((yield* Effect.flip(consumer.pool("nope"))).message).toContain('No activity is called "nope"')
  })
)
