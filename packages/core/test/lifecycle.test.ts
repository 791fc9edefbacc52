import { describe, expect, it } from "@effect/vitest"
import { Context, Deferred, Effect, Exit, Fiber, Layer, Scheduler, Scope } from "effect"
import { Activity, ActivityConsumer } from "effect-sfn"
import { LocalStepFunctions } from "effect-sfn/testing"
import { advance, arn, echo, settle, setup } from "#support/harness"

const fork = (effect) => Effect.forkChild(effect, { startImmediately: true })
const isDone = (fiber) => fiber.pollUnsafe() !== undefined
const statuses = (pool) => Effect.map(pool.status, ({ workers }) => workers.map(({ status }) => status))

describe("start", () => {
  it.effect("returns once every worker runs, and building polls nothing", () =>
    Effect.gen(function* () {
      const { consumer, local, pool } = yield* setup({ workers: 1200 }, { start: false })
      yield* settle
      expect((yield* local.stats).calls.GetActivityTask).toBe(0)
      yield* Effect.all([consumer.start, consumer.start], { concurrency: 2 })
      expect(yield* statuses(pool)).toEqual(Array(1200).fill("running"))
    })
  )

  it.effect("works again after a stop, and the last of racing calls wins", () =>
    Effect.gen(function* () {
      const { consumer, execute } = yield* setup({})
      yield* Fiber.joinAll(yield* Effect.forEach([consumer.stop, consumer.start, consumer.stop], fork))
      expect((yield* consumer.status).state).toBe("stopped")
      yield* Fiber.joinAll(yield* Effect.forEach([consumer.start, consumer.stop, consumer.start], fork))
      expect(yield* execute(1)).toMatchObject({ output: 1 })
    })
  )

  it.effect("is refused once the scope has closed", () =>
    Effect.gen(function* () {
      const { consumer } = yield* Effect.scoped(setup({}))
      expect(Exit.hasDies(yield* Effect.exit(consumer.start))).toBe(true)
    })
  )
})

describe("stop", () => {
  it.effect("takes no time when idle, and leaves clean workers", () =>
    Effect.gen(function* () {
      const { consumer, local, pool } = yield* setup({ workers: 2 }, { shutdown: {} })
      yield* consumer.stop
      yield* consumer.await
      expect((yield* local.stats).openPolls).toBe(0)
      expect((yield* pool.status).workers).toMatchObject(
        Array(2).fill({ status: "stopped", exitOutput: { _tag: "clean" } })
      )
    })
  )

  it.effect("lets a running task finish with its heartbeats, and takes no other", () =>
    Effect.gen(function* () {
      const handler = () => Effect.as(Effect.sleep("20 seconds"), "finished")
      const { consumer, local, pool, submit } = yield* setup(
        { workers: 2, heartbeat: "1 second", handler },
        { shutdown: {} }
      )
      const task = yield* submit({}, { heartbeatTimeout: "2 seconds" })
      const stopping = yield* fork(consumer.stop)
      yield* settle
      yield* submit({})
      expect((yield* statuses(pool)).toSorted()).toEqual(["stopped", "stopping"])
      yield* advance("20 seconds")
      expect(isDone(stopping)).toBe(true)
      expect(yield* task.outcome).toMatchObject({ output: "finished" })
      expect((yield* local.stats).queuedTasks).toBe(1)
    })
  )

  it.effect.each([
    ["interrupt", 25_000],
    ["drain", 110_000]
  ])("with %s fails a handler at %i ms, even one that ignores interruption", ([polls, deadline]) =>
    Effect.gen(function* () {
      const { consumer, of, submit } = yield* setup(
        { handler: () => Effect.uninterruptible(Effect.never) },
        { shutdown: { polls } }
      )
      yield* submit({})
      const stopping = yield* fork(consumer.stop)
      yield* advance(deadline - 1)
      expect(of("task:failure")).toEqual([])
      yield* advance(1)
      expect(of("task:failure")).toMatchObject([{ error: "WorkerShutdownError" }])
      yield* advance("3 seconds")
      expect(isDone(stopping)).toBe(true)
    })
  )

  it.effect("with overdue: abandon interrupts the handler, sends nothing, and logs the task", () =>
    Effect.gen(function* () {
      const handler = (_, toolkit) => Effect.onInterrupt(Effect.never, () => Effect.ignore(toolkit.success("late")))
      const { consumer, local, of, problems, submit } = yield* setup({ handler }, { shutdown: { overdue: "abandon" } })
      const task = yield* submit({}, { heartbeatTimeout: "30s" })
      const stopping = yield* fork(consumer.stop)
      yield* advance("25 seconds")
      expect(isDone(stopping)).toBe(true)
      expect(of("task:done")).toMatchObject([{ outcome: "abandoned" }])
      expect(problems()).toMatchObject([{ text: expect.stringContaining(of("task:done")[0].taskId) }])
      yield* advance("30 seconds")
      expect(yield* task.outcome).toEqual({ _tag: "timedOut", timer: "heartbeat" })
      expect((yield* local.stats).calls).toMatchObject({ SendTaskSuccess: 0, SendTaskFailure: 0 })
    })
  )

  it.effect.each([7, 17])("that comes with a poll's reply loses no task, with a yield every %i steps", (steps) =>
    Effect.gen(function* () {
      for (let yields = 0; yields < 25; yields++) {
        const { consumer, local, of } = yield* setup({}, { shutdown: { polls: "drain" } }).pipe(
          Effect.provideService(Scheduler.MaxOpsBeforeYield, steps)
        )
        while ((yield* local.stats).openPolls === 0) yield* settle
        const task = yield* local.submit(arn, yields)
        yield* Effect.replicateEffect(Effect.yieldNow, yields)
        const stopping = yield* fork(consumer.stop)
        while (!isDone(stopping)) yield* advance("10 seconds")
        expect(of("task:done")).toHaveLength(1)
        expect(yield* task.outcome).toMatchObject({ output: yields })
      }
    })
  )

  it.effect.each([3, 5, 8])(
    "that aborts polls runs a task whose reply has arrived, with a yield every %i steps",
    (steps) =>
      Effect.gen(function* () {
        for (let yields = 0; yields < 40; yields++) {
          const reply = yield* Deferred.make()
          let [asked, arrived] = [0, 0]
          const wrap = () => ({
            getActivityTask: () =>
              asked++ ? Effect.never : Effect.map(Deferred.await(reply), (task) => (arrived++, task))
          })
          const { consumer, of } = yield* Effect.provideService(setup({}, { wrap }), Scheduler.MaxOpsBeforeYield, steps)
          while (asked === 0) yield* settle
          const stopping = yield* fork(consumer.stop)
          yield* Effect.replicateEffect(Effect.yieldNow, yields)
          yield* Deferred.succeed(reply, { taskToken: "token", input: "1" })
          while (!isDone(stopping)) yield* advance("1 second")
          yield* settle
          expect(of("task:done")).toHaveLength(arrived)
        }
      })
  )

  it.effect("gives up on an answer soon after its deadline, and says so", () =>
    Effect.gen(function* () {
      const options = { shutdown: {}, local: { faults: { stall: 1, calls: ["SendTaskSuccess"] } } }
      const { consumer, of, submit } = yield* setup({}, options)
      yield* submit({})
      const stopping = yield* fork(consumer.stop)
      yield* advance("28 seconds")
      expect(isDone(stopping)).toBe(true)
      expect(of("task:undelivered")).toMatchObject([{ mayHaveArrived: true }])
    })
  )

  it.effect("goes on when its caller is interrupted", () =>
    Effect.gen(function* () {
      const { consumer, submit } = yield* setup({ handler: () => Effect.as(Effect.sleep(5000), 1) }, { shutdown: {} })
      const task = yield* submit({})
      yield* Fiber.interrupt(yield* fork(consumer.stop))
      yield* advance(5000)
      expect(yield* task.outcome).toMatchObject({ output: 1 })
      expect((yield* consumer.status).state).toBe("stopped")
    })
  )

  it.effect.each([
    ["interrupt", { lostToAbortedPolls: 1, calls: { SendTaskSuccess: 0 } }],
    ["drain", { lostToAbortedPolls: 0, calls: { SendTaskSuccess: 1 } }]
  ])("with %s, a task that arrives just after it gives %j", ([polls, stats]) =>
    Effect.gen(function* () {
      const options = { shutdown: { polls }, local: { faults: { abortedPollsTakeTasks: true } } }
      const { consumer, local, submit } = yield* setup({ workers: 2 }, options)
      const stopping = yield* fork(consumer.stop)
      yield* advance("10 seconds")
      yield* submit({})
      yield* advance("50 seconds")
      expect(isDone(stopping)).toBe(true)
      expect(yield* local.stats).toMatchObject(stats)
    })
  )
})

describe("as part of an app", () => {
  const Greeting = Context.Service("Greeting")
  const greet = Activity.make({ arn, handler: () => Effect.andThen(Effect.sleep(1000), Greeting) })

  it.effect("the Layer starts on acquire, and stops before the handlers' services are released", () =>
    Effect.gen(function* () {
      const local = yield* LocalStepFunctions
      let runningAtRelease
      const release = () => Effect.map(local.stats, ({ runningTasks }) => (runningAtRelease = runningTasks))
      const greeting = Layer.effect(Greeting, Effect.acquireRelease(Effect.succeed("hello"), release))
      const scope = yield* Scope.make()
      yield* Layer.buildWithScope(Layer.provide(ActivityConsumer.layer({ activities: [greet] }), greeting), scope)
      const task = yield* Effect.tap(local.submit(arn, {}), settle)
      yield* fork(Scope.close(scope, Exit.void))
      yield* advance(1000)
      expect(yield* task.outcome).toMatchObject({ output: "hello" })
      expect(runningAtRelease).toBe(0)
    }).pipe(Effect.provide(LocalStepFunctions.layer()))
  )

  it.effect("the Layer waits with autoStart: false", () =>
    Effect.gen(function* () {
      const services = yield* Layer.build(
        ActivityConsumer.layer({ activities: [Activity.make({ arn, handler: echo })], autoStart: false })
      )
      expect((yield* Context.get(services, ActivityConsumer).status).state).toBe("stopped")
    }).pipe(Effect.provide(LocalStepFunctions.layer()))
  )

  it.effect("run stops gracefully when interrupted", () =>
    Effect.gen(function* () {
      const running = yield* fork(
        Effect.provideService(ActivityConsumer.run({ activities: [greet] }), Greeting, "hello")
      )
      const task = yield* Effect.tap((yield* LocalStepFunctions).submit(arn, {}), settle)
      yield* fork(Fiber.interrupt(running))
      yield* advance(1000)
      expect(yield* task.outcome).toMatchObject({ output: "hello" })
      expect(isDone(running)).toBe(true)
    }).pipe(Effect.provide(LocalStepFunctions.layer()))
  )

  it.effect("run fails if the consumer does", () =>
    Effect.gen(function* () {
      const running = yield* fork(Effect.flip(ActivityConsumer.run({ activities: [greet] })))
      yield* advance("15 seconds")
      expect(yield* Fiber.join(running)).toMatchObject({ _tag: "ConsumerFailedError" })
    }).pipe(Effect.provide(LocalStepFunctions.layer({ activities: [] })))
  )
})
