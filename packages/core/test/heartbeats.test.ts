import { expect, it } from "@effect/vitest"
import { Clock, Duration, Effect } from "effect"
import { advance, setup } from "#support/harness"

const taking = (duration) => () => Effect.as(Effect.sleep(duration), "finished")
const onHeartbeats = (faults) => ({ local: { faults: { ...faults, calls: ["SendTaskHeartbeat"] } } })

it.effect("are jittered, never further apart than the option, and end with the task", () =>
  Effect.gen(function* () {
    const sentAt = [0]
    const wrap = (client) => ({
      sendTaskHeartbeat: (request) =>
        Effect.flatMap(Clock.currentTimeMillis, (now) => (sentAt.push(now), client.sendTaskHeartbeat(request)))
    })
    const { submit } = yield* setup(
      { handler: taking("5 minutes") },
      { wrap, ...onHeartbeats({ latency: "8 seconds" }) }
    )
    const task = yield* submit({}, { heartbeatTimeout: "25 seconds" })
    yield* advance("10 minutes")
    expect(yield* task.outcome).toMatchObject({ output: "finished" })
    const gaps = sentAt.slice(1).map((time, index) => time - sentAt[index])
    expect(Math.max(...gaps)).toBeLessThanOrEqual(20_000)
    expect(new Set(gaps).size).toBeGreaterThan(5)
    expect(sentAt.at(-1)).toBeLessThanOrEqual(300_000)
  })
)

it.effect("are only manual with heartbeat: false", () =>
  Effect.gen(function* () {
    const handler = (_, toolkit) => Effect.andThen(toolkit.heartbeat, taking("5 minutes"))
    const { local, submit } = yield* setup({ heartbeat: false, handler })
    yield* submit({})
    yield* advance("5 minutes")
    expect((yield* local.stats).calls).toMatchObject({ SendTaskHeartbeat: 1, SendTaskSuccess: 1 })
  })
)

it.effect.each([{ throttle: 1 }, { serverError: 1 }, { stall: 1 }, { refuseWith: "InvalidToken" }])(
  "cancel nothing when they meet %j",
  (faults) =>
    Effect.gen(function* () {
      const { of, problems, submit } = yield* setup({ handler: taking("55 seconds") }, onHeartbeats(faults))
      const task = yield* submit({})
      yield* advance("55 seconds")
      expect(yield* task.outcome).toMatchObject({ output: "finished" })
      expect(of("task:heartbeat").filter(({ error }) => error).length).toBeGreaterThan(1)
      expect(problems()).toMatchObject([{ level: "Warn" }])
    })
)

it.effect("make up for a lost one in time", () =>
  Effect.gen(function* () {
    const { local, submit } = yield* setup({ handler: taking("1 minute") }, onHeartbeats({ resetBefore: 1 }))
    const task = yield* submit({}, { heartbeatTimeout: "30 seconds" })
    yield* advance("19 seconds")
    yield* local.setFaults({})
    yield* advance("1 minute")
    expect(yield* task.outcome).toMatchObject({ output: "finished" })
  })
)

it.effect("name the likely causes when the task has timed out, and free the worker", () =>
  Effect.gen(function* () {
    const { execute, problems, submit, tags } = yield* setup({
      handler: ({ input }) => (input ? Effect.succeed(input) : Effect.never)
    })
    yield* submit(false, { heartbeatTimeout: "5 seconds" })
    yield* advance("20 seconds")
    expect(tags("task:")).toEqual(["task:received", "task:start", "task:heartbeat", "task:cancelled", "task:done"])
    expect(problems()[0].text).toContain("the heartbeat option (20 s) is longer than the state's HeartbeatSeconds")
    expect(yield* execute("next")).toMatchObject({ output: "next" })
  })
)

it.effect("free the worker of a cancelled handler that ignores interruption, after a few seconds", () =>
  Effect.gen(function* () {
    const handler = ({ input }) => (input ? Effect.succeed(input) : Effect.uninterruptible(Effect.never))
    const { execute, problems, submit } = yield* setup({ handler })
    yield* (yield* submit(false)).stop
    yield* advance("23 seconds")
    expect(yield* execute("next")).toMatchObject({ output: "next" })
    expect(problems().at(-1).text).toContain("ignored its interruption")
  })
)

it.effect("do not mistake the task's own answer for a cancellation", () =>
  Effect.gen(function* () {
    // The answer arrives after 4 s and its reply after 8 s. Heartbeats in between find the task closed.
    const faults = { latency: "8 seconds", calls: ["SendTaskSuccess"] }
    const handler = (_, toolkit) => toolkit.success(1)
    const { local, of, problems, submit } = yield* setup({ heartbeat: "1 second", handler }, { local: { faults } })
    yield* submit({})
    yield* advance("8 seconds")
    expect((yield* local.stats).calls.SendTaskHeartbeat).toBeGreaterThan(of("task:heartbeat").length)
    expect(of("task:done")).toMatchObject([{ outcome: "success" }])
    expect(problems()).toEqual([])
  })
)

it.effect("warn when a handler blocks the event loop past one", () =>
  Effect.gen(function* () {
    // A blocked loop is time that passes while no timer fires.
    const clock = yield* Clock.Clock
    let blocked = 0n
    const stalling = { ...clock, monotonicTimeNanosUnsafe: () => clock.monotonicTimeNanosUnsafe() + blocked }
    const handler = ({ input }) =>
      Effect.sync(() => ((blocked += Duration.toNanosUnsafe(Duration.seconds(input))), null))
    const { execute, problems } = yield* Effect.provideService(setup({ handler }), Clock.Clock, stalling)
    yield* execute(2)
    expect(problems()).toEqual([])
    yield* execute(30)
    expect(problems()).toMatchObject([{ text: expect.stringContaining("The event loop stalled") }])
  })
)

const recordHeartbeats = (sentAt) => (client) => ({
  sendTaskHeartbeat: (request) =>
    Effect.flatMap(Clock.currentTimeMillis, (now) => (sentAt.push(now), client.sendTaskHeartbeat(request)))
})

it.effect("asked for at each row are merged, hold no row up, and the last is sent", () =>
  Effect.gen(function* () {
    const sentAt = []
    const handler = (_, toolkit) =>
      Effect.andThen(Effect.replicateEffect(Effect.delay(toolkit.heartbeat, 10), 250), Effect.never)
    const { submit } = yield* setup({ heartbeat: false, handler }, { wrap: recordHeartbeats(sentAt) })
    yield* submit({})
    for (let step = 0; step < 400; step++) yield* advance(10)
    expect(sentAt).toEqual([10, 410, 810, 1210, 1610, 2010, 2410, 2810])
  })
)

it.effect("take InvalidToken to mean that the task is gone, once one has been accepted", () =>
  Effect.gen(function* () {
    const { local, of, submit } = yield* setup({ handler: () => Effect.never })
    yield* submit({})
    yield* advance("20 seconds")
    yield* local.setFaults({ refuseWith: "InvalidToken", calls: ["SendTaskHeartbeat"] })
    yield* advance("20 seconds")
    expect(of("task:done")).toMatchObject([{ outcome: "cancelled" }])
  })
)

it.effect.each([
  ["SendTaskHeartbeat", "SendTaskSuccess"],
  ["SendTaskSuccess", "SendTaskHeartbeat"]
])("and answers have limits of their own: a flood of %s does not starve %s", ([flood, other]) =>
  Effect.gen(function* () {
    const handler = (_, toolkit) =>
      Effect.andThen(Effect.forkScoped(toolkit.heartbeat, { startImmediately: true }), Effect.as(Effect.sleep(1000), 1))
    const local = { faults: { stall: 1, calls: [flood] } }
    const running = yield* setup({ workers: 700, heartbeat: "10 seconds", handler }, { local })
    yield* running.submitMany(700)
    yield* advance(1000)
    const before = (yield* running.local.stats).calls
    expect(before[flood]).toBeGreaterThanOrEqual(flood === "SendTaskHeartbeat" ? 512 : 128)
    if (other === "SendTaskHeartbeat") yield* advance("10 seconds")
    const sent = (yield* running.local.stats).calls[other]
    expect(sent).toBeGreaterThanOrEqual(other === "SendTaskHeartbeat" ? 1400 : 700)
  })
)
