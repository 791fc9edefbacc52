import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { advance, settle, setup } from "#support/harness"

const sleepFor = ({ input }) => Effect.as(Effect.sleep(input), null)
const lossy = { local: { faults: { abortedPollsTakeTasks: true } } }

describe("pause", () => {
  it.effect("drains open polls, opens no more, and resume catches up", () =>
    Effect.gen(function* () {
      const { local, of, pool, submitMany } = yield* setup({ workers: 5, maxPolls: 2 }, lossy)
      yield* pool.pause
      yield* submitMany(10)
      yield* advance("2 minutes")
      expect(of("task:success")).toHaveLength(2)
      expect(yield* pool.status).toMatchObject({ state: "paused", openPolls: 0 })
      yield* Effect.andThen(pool.resume, settle)
      expect(of("task:success")).toHaveLength(10)
      expect((yield* local.stats).lostToAbortedPolls).toBe(0)
    })
  )

  it.effect("and resize hold from before the start and across a stop", () =>
    Effect.gen(function* () {
      const { consumer, local, pool } = yield* setup({}, { start: false })
      yield* Effect.all([pool.pause, pool.resize(3), consumer.start, consumer.stop, consumer.start, settle])
      expect((yield* local.stats).calls.GetActivityTask).toBe(0)
      yield* Effect.andThen(pool.resume, settle)
      expect((yield* local.stats).openPolls).toBe(3)
    })
  )
})

describe("resize", () => {
  it.effect("shrinks without aborting a poll", () =>
    Effect.gen(function* () {
      const { of, pool, submitMany } = yield* setup({ workers: 5 }, lossy)
      yield* pool.resize(1)
      yield* submitMany(8)
      expect(of("task:success")).toHaveLength(8)
      expect(yield* pool.status).toMatchObject({ size: 1, workers: [{ status: "running" }] })
    })
  )

  it.effect("starts nothing until the running tasks are below the new size, also after growing again", () =>
    Effect.gen(function* () {
      const { of, pool, submit } = yield* setup({ workers: 4, handler: sleepFor })
      yield* Effect.forEach([1000, 2000, 3000, 4000, 9000], (millis) => submit(millis))
      yield* Effect.andThen(pool.resize(1), pool.resize(2))
      yield* advance(3000)
      expect(of("task:start").map(({ time }) => time)).toEqual([0, 0, 0, 0, 3000])
    })
  )

  it.effect("keeps the worker that has a task", () =>
    Effect.gen(function* () {
      const { of, pool, submit } = yield* setup({ workers: 3, maxPolls: 1, handler: sleepFor })
      yield* Effect.forEach([0, 0, 600_000], (millis) => submit(millis))
      yield* Effect.andThen(pool.resize(1), advance("1 minute"))
      expect((yield* pool.status).workers).toMatchObject([{ name: of("task:start")[2].workerName, status: "running" }])
    })
  )

  it.effect("refuses a bad size and keeps the old one", () =>
    Effect.gen(function* () {
      const { pool } = yield* setup({ workers: 2 })
      expect(yield* Effect.flip(pool.resize(0))).toMatchObject({ _tag: "InvalidOptionsError", option: "workers" })
      expect((yield* pool.status).size).toBe(2)
    })
  )
})

describe("rateLimit", () => {
  const rateLimit = { tasks: 3, per: "10 seconds" }

  it.effect("holds after a long idle time, and takes no task that must then wait", () =>
    Effect.gen(function* () {
      const { of, submitMany } = yield* setup({ workers: 20, rateLimit })
      yield* advance("1 hour")
      yield* submitMany(7)
      yield* advance("20 seconds")
      const secondsOf = (tag) => of(tag).map(({ time }) => time / 1000 - 3600)
      expect(secondsOf("task:start")).toEqual([0, 0, 0, 10, 10, 10, 20])
      expect(secondsOf("task:received")).toEqual(secondsOf("task:start"))
    })
  )

  it.effect("slides its window, and a restart does not reset it", () =>
    Effect.gen(function* () {
      const { consumer, of, submitMany } = yield* setup({ rateLimit })
      yield* submitMany(1)
      yield* advance("9 seconds")
      yield* submitMany(5)
      yield* Effect.andThen(consumer.stop, consumer.start)
      yield* advance("11 seconds")
      expect(of("task:start").map(({ time }) => time / 1000)).toEqual([0, 9, 9, 10, 19, 19])
    })
  )
})

it.effect("status shows each worker's polls, tasks and last error", () =>
  Effect.gen(function* () {
    const faults = { throttle: 1, calls: ["SendTaskHeartbeat"] }
    const { of, pool, submit } = yield* setup(
      { workers: 2, handler: sleepFor },
      { workerName: "box", local: { faults } }
    )
    yield* advance(1000)
    yield* submit(60_000)
    yield* advance(20_000)
    const tasks = [{ taskId: of("task:start")[0].taskId, workerName: "box-work-1", ageMillis: 20_000 }]
    const lastError = { code: "ThrottlingException" }
    expect(yield* pool.status).toMatchObject({
      state: "running",
      openPolls: 1,
      tasks,
      lastAnsweredPollAt: 1000,
      lastError,
      workers: [
        { name: "box-work-1", status: "running", openPolls: 0, tasks, lastAnsweredPollAt: 1000, lastError },
        { name: "box-work-2", openPolls: 1, tasks: [], lastAnsweredPollAt: undefined, lastError: undefined }
      ]
    })
  })
)
