/** What people who run activity workers report, through the real SDK and both APIs. */
import { once } from "node:events"
import { SendTaskHeartbeatCommand, SFNClient } from "@aws-sdk/client-sfn"
import { describe, expect, it } from "vitest"
import { apis } from "#support/apis"
import { arn, arnOf } from "#support/harness"
import { stsServer } from "#support/network"
import { roleProfile } from "#support/profiles"
import { controlTime, localServer, mockServer, until } from "#support/wire"

const untilAborted = (_, { signal }) => once(signal, "abort")

/** A handler that runs until the test releases it. */
const held = () => {
  const { promise, resolve } = Promise.withResolvers()
  return { handler: () => promise, release: resolve }
}

describe.each(apis)("through $api", ({ start }) => {
  describe("a deploy", () => {
    const deploy = async (shutdown) => {
      const local = await localServer({ faults: { abortedPollsTakeTasks: true } })
      const old = await start(local.clientConfig, { workers: 3 }, { shutdown })
      await until(() => local.stats().openPolls === 3)
      const stopped = old.stop()
      await until(() => old.of("worker:stopping").length === 3)
      return { local, stopped }
    }

    it("that aborts its polls can strand tasks, which a heartbeat timeout ends", async () => {
      const { local, stopped } = await deploy({ polls: "interrupt" })
      await stopped
      expect(await local.execute(arn, 1, { heartbeatTimeout: 50 })).toEqual({ _tag: "timedOut", timer: "heartbeat" })
    })

    it("that drains strands none", async () => {
      const { local, stopped } = await deploy({ polls: "drain" })
      const outcomes = await Promise.all([1, 2, 3].map((input) => local.execute(arn, input)))
      await stopped
      expect(outcomes.map(({ output }) => output)).toEqual([1, 2, 3])
      expect(local.stats()).toMatchObject({ lostToAbortedPolls: 0, openPolls: 0, calls: { GetActivityTask: 3 } })
    })
  })

  it("a stop keeps up a running task's heartbeats, and delivers its result before the client closes", async () => {
    const local = await localServer({ faults: { latency: 100, calls: ["SendTaskSuccess"] } })
    const { handler, release } = held()
    const consumer = await start(local.clientConfig, { handler, heartbeat: 100 }, { shutdown: {} })
    const task = await local.submit(arn, {})
    await until(() => consumer.of("task:start").length === 1)
    const stopped = consumer.stop()
    const before = local.stats().calls.SendTaskHeartbeat
    await until(() => local.stats().calls.SendTaskHeartbeat >= before + 3)
    release("finished")
    await stopped
    expect(local.stats().runningTasks).toBe(0)
    expect(await task.outcome).toMatchObject({ output: "finished" })
  })

  const clients = {
    "the default client": (config) => config,
    "a client of the user's": (config) => new SFNClient({ ...config, region: "eu-west-1" }),
    "a client of the user's in another region": (config) => new SFNClient(config),
    "the user's request handler options": (config) => ({ ...config, requestHandler: { connectionTimeout: 30_000 } })
  }

  it.each(Object.entries(clients))("100 open polls hold up no heartbeat or result, on %s", async (_, client) => {
    const local = await localServer()
    const { handler, release } = held()
    await start(client(local.clientConfig), [
      { handler, heartbeat: 100 },
      { arn: arnOf("idle"), workers: 100 }
    ])
    await until(() => local.stats().openPolls === 101)
    const task = await local.submit(arn, {})
    await until(() => local.stats().calls.SendTaskHeartbeat > 0)
    release("finished")
    expect(await task.outcome).toMatchObject({ output: "finished" })
  })

  it.each([
    ["the default client", (config) => config],
    [
      "a client with a short requestTimeout",
      (config) => new SFNClient({ ...config, requestHandler: { requestTimeout: 3000, throwOnRequestTimeout: true } })
    ]
  ])("a poll gets 65 s on %s, and then a silent socket is replaced", async (_, client) => {
    const time = controlTime()
    const server = await mockServer()
    const consumer = await start(client(server.clientConfig))
    await until(() => server.requests.length === 1)
    await time.skip(65_000)
    expect(consumer.of("polling:error")).toEqual([])
    expect(server.requests).toMatchObject([{ closed: false }])
    await time.skipUntil(() => server.requests.length === 2 && server.requests[0].closed)
    expect(consumer.of("polling:error")[0]).toMatchObject({ error: { code: "TimeoutError" }, willRetry: true })
  })

  it("a task that arrives while the event loop is blocked past the poll's deadline is run", async () => {
    const time = controlTime()
    let poll
    const server = await mockServer(({ call }, response) =>
      call === "GetActivityTask" ? void (poll ??= response) : {}
    )
    const consumer = await start(server.clientConfig)
    await until(() => poll)
    poll.end(JSON.stringify({ taskToken: "token", input: "1" }))
    time.block(80_000)
    await until(() => consumer.of("task:done").length + consumer.of("polling:error").length > 0)
    expect(consumer.of("task:done")).toMatchObject([{ outcome: "success" }])
  })

  it("a reply that stalls halfway through its body is given up too", async () => {
    const time = controlTime()
    const server = await mockServer((_, response) => void response.write('{"taskToken":'))
    await start(server.clientConfig)
    await time.skipUntil(() => server.requests.length >= 2 && server.requests[0].closed)
    expect(server.requests[1].call).toBe("GetActivityTask")
  })

  it.each(["throttle", "serverError", "resetBefore", "resetAfter"])("a poller outlives %s", async (fault) => {
    const local = await localServer({ faults: { [fault]: 1 }, pollTimeout: 0 })
    const consumer = await start(local.clientConfig)
    await until(() => consumer.of("polling:error").length >= 2)
    await local.setFaults({})
    expect(await local.execute(arn, "next")).toMatchObject({ output: "next" })
  })

  it.each([
    ["errors", (_, response) => void response.writeHead(502).end("<html>Bad Gateway</html>")],
    ["empty replies", () => ({})],
    ["null tokens", () => ({ taskToken: null })],
    ["empty tokens", () => ({ taskToken: "" })]
  ])("instant %s do not make a poller spin", async (_, reply) => {
    const server = await mockServer(reply)
    const consumer = await start(server.clientConfig)
    await until(() => consumer.of("polling:starting").length >= 3)
    const [first, , third] = consumer.of("polling:starting")
    // A slow machine only widens this.
    expect(third.time - first.time).toBeGreaterThan(400)
    expect(consumer.of("task:received")).toEqual([])
  })

  it("a throttled heartbeat cancels nothing", async () => {
    const local = await localServer({ faults: { throttle: 1, calls: ["SendTaskHeartbeat"] } })
    const { handler, release } = held()
    const consumer = await start(local.clientConfig, { handler, heartbeat: 100 })
    const task = await local.submit(arn, {})
    await until(() => consumer.of("task:heartbeat").length >= 3)
    release("finished")
    expect(await task.outcome).toMatchObject({ output: "finished" })
    expect(consumer.of("task:heartbeat")[0].error.code).toBe("ThrottlingException")
  })

  it("a heartbeat that is refused because the success got there first changes nothing", async () => {
    let confirm
    const server = await mockServer(({ call }, response, count) => {
      if (call === "GetActivityTask") return count === 1 ? { taskToken: "token", input: "1" } : undefined
      if (call === "SendTaskSuccess") return void (confirm = () => response.end("{}"))
      response.statusCode = confirm ? 400 : 200
      return confirm ? { __type: "TaskTimedOut" } : {}
    })
    const consumer = await start(server.clientConfig, { heartbeat: 100 })
    await until(() => confirm && server.requests.filter(({ call }) => call === "SendTaskHeartbeat").length >= 3)
    confirm()
    await until(() => consumer.of("task:done").length === 1)
    expect(consumer.of("task:done")).toMatchObject([{ outcome: "success" }])
    expect(consumer.problems()).toEqual([])
  })

  it("a handler is interrupted when its execution stops, and its slot is freed", async () => {
    const local = await localServer()
    const handler = (request, toolkit) => (request.input === "endless" ? untilAborted(request, toolkit) : "quick")
    const consumer = await start(local.clientConfig, { handler, heartbeat: 100 })
    const task = await local.submit(arn, "endless")
    await until(() => consumer.of("task:start").length === 1)
    await task.stop()
    expect(await local.execute(arn, "next")).toMatchObject({ output: "quick" })
    expect(consumer.of("task:cancelled")).toMatchObject([{ error: { name: "TaskCancelledError" } }])
  })

  it("a long exception, a large result and odd names all end the task, by a name that Catch can match", async () => {
    const local = await localServer()
    const named = (name, message = "") => Promise.reject(Object.assign(new Error(message), { name }))
    const results = {
      long: () => named("Long", '"😀\ud800'.repeat(50_000)),
      large: () => "é".repeat(140_000),
      reserved: () => named("States.Timeout"),
      unicode: () => named("Zahlung­ 失败"),
      text: () => Promise.reject("just text")
    }
    await start(local.clientConfig, { handler: ({ input }) => results[input]() })
    const outcomes = await Promise.all(Object.keys(results).map((input) => local.execute(arn, input)))
    const names = ["Long", "OutputTooLargeError", "Worker.States.Timeout", "Zahlung­ 失败", "Error"]
    expect(outcomes.map(({ error }) => error)).toEqual(names)
    expect(outcomes.map(({ cause }) => JSON.parse(cause).errorType)).toEqual(names)
  })

  it("awkward payloads cross the wire whole", async () => {
    const local = await localServer()
    const handler = ({ input, rawInput }) => (rawInput.length > 1000 ? input.length : input)
    await start(local.clientConfig, { handler })
    const echo = async (text) => (await local.execute(arn, text, { raw: true })).rawOutput
    for (const text of ["null", "0", '""', '{"id":9007199254740993}', '"\\ud800"', '["😀","\\u0000"]']) {
      expect(await echo(text)).toBe(text)
    }
    expect(await echo(`"${"€".repeat(349_524)}"`)).toBe("349524")
  })

  it("refused answers neither leak a slot nor free one twice", async () => {
    const local = await localServer({ faults: { refuseWith: "TaskTimedOut", calls: ["SendTaskSuccess"] } })
    const consumer = await start(local.clientConfig, { workers: 3, maxPolls: 50 })
    for (let index = 0; index < 20; index++) await local.submit(arn, index)
    await until(() => consumer.of("task:done").length === 20 && local.stats().openPolls >= 3)
    expect(consumer.of("task:cancelled")).toHaveLength(20)
    expect(consumer.of("polling:starting")).toHaveLength(23)
  })

  it.each(["serverError", "resetBefore", "throttle"])("a finished result outlasts a spell of %s", async (fault) => {
    const local = await localServer({ faults: { [fault]: 1, calls: ["SendTaskSuccess"] } })
    await start(local.clientConfig)
    const task = await local.submit(arn, "result")
    await until(() => local.stats().calls.SendTaskSuccess >= 4)
    await local.setFaults({})
    expect(await task.outcome).toMatchObject({ output: "result" })
  })

  it.each(Object.entries(clients))("an answer whose reply is lost may have arrived, on %s", async (_, client) => {
    const server = await mockServer(({ call }, response, count) => {
      if (call === "GetActivityTask") return count === 1 ? { taskToken: "token", input: "1" } : undefined
      if (server.requests.filter((request) => request.call === call).length === 1) return void response.destroy()
      response.statusCode = 400
      return { __type: "TaskTimedOut" }
    })
    const consumer = await start(client(server.clientConfig))
    await until(() => consumer.of("task:done").length === 1)
    expect(consumer.of("task:undelivered")).toMatchObject([{ mayHaveArrived: true }])
  })

  it("more slow tasks than the service allows polls all run, on a few polls", async () => {
    const local = await localServer()
    const { handler, release } = held()
    const consumer = await start(local.clientConfig, { handler, workers: 1200, maxPolls: 20, heartbeat: false })
    const tasks = await Promise.all(Array.from({ length: 1100 }, () => local.submit(arn, {})))
    await until(() => local.stats().runningTasks === 1100 && local.stats().openPolls >= 20)
    expect(local.stats().calls.GetActivityTask).toBe(1120)
    release("finished")
    const outcomes = await Promise.all(tasks.map(({ outcome }) => outcome))
    expect(new Set(outcomes.map(({ output }) => output))).toEqual(new Set(["finished"]))
    expect(consumer.of("polling:error")).toEqual([])
  })

  it.each(Object.entries(clients))("each activity's calls are signed for its own region, on %s", async (_, client) => {
    const served = new Set()
    const server = await mockServer(({ body: { activityArn }, call }) => {
      if (call !== "GetActivityTask") return {}
      if (!served.has(activityArn)) return served.add(activityArn) && { taskToken: activityArn, input: "1" }
    })
    const arns = [arnOf("a", "eu-west-1"), arnOf("b", "ap-south-1"), "arn:aws-cn:states:cn-north-1:1:activity:c"]
    const consumer = await start(
      client(server.clientConfig),
      arns.map((arn) => ({ arn }))
    )
    await until(() => consumer.of("task:done").length === 3)
    for (const { body, headers } of server.requests) {
      const region = (body.activityArn ?? body.taskToken).split(":")[3]
      expect(headers.authorization).toContain(`/${region}/states/aws4_request`)
    }
  })

  it.each([
    ["a wrong ARN", { activities: [] }, {}, "Check the ARN"],
    ["a missing permission", { faults: { refuseWith: "AccessDeniedException" } }, {}, "states:GetActivityTask"],
    ["a lack of credentials", {}, { credentials: undefined }, "has AWS credentials"]
  ])("%s fails the consumer, and says what to check", async (_, options, config, advice) => {
    const time = controlTime()
    const local = await localServer(options)
    const consumer = await start({ ...local.clientConfig, ...config }, { workers: 5 })
    await time.skipUntil(() => consumer.status().state === "failed")
    const error = await consumer.done().catch((error) => error)
    expect(error).toMatchObject({ name: "ConsumerFailedError", reason: "setup", activityArn: arn })
    expect(consumer.problems().filter(({ level }) => level === "Error")).toMatchObject([{ text: error.message }])
    expect(error.message).toContain(advice)
  })

  it("an STS that refuses the role fails the consumer, and is named", async () => {
    const time = controlTime()
    roleProfile(await stsServer(() => ({ status: 400, code: "MalformedPolicyDocument" })))
    const consumer = await start({ endpoint: (await mockServer()).endpoint })
    await time.skipUntil(() => consumer.status().state === "failed")
    const error = await consumer.done().catch((error) => error)
    expect(error).toMatchObject({ reason: "setup", message: expect.stringContaining("MalformedPolicyDocument") })
  })

  it("work goes on after a call to STS that never returns", async () => {
    const time = controlTime()
    const sts = await stsServer((count) => (count === 1 ? undefined : { key: "role" }))
    roleProfile(sts)
    const local = await localServer()
    const consumer = await start({ endpoint: local.clientConfig.endpoint })
    await until(() => sts.requests.length === 1)
    await time.skip(10_500)
    expect(await local.execute(arn, "next")).toMatchObject({ output: "next" })
    expect(consumer.of("polling:error")[0].error.code).toBe("CredentialsUnavailable")
  })

  it("a missing heartbeat permission is logged with the action to allow", async () => {
    const local = await localServer({ faults: { refuseWith: "AccessDeniedException", calls: ["SendTaskHeartbeat"] } })
    const consumer = await start(local.clientConfig, { handler: untilAborted, heartbeat: 100 })
    await local.submit(arn, {})
    await until(() => consumer.of("task:heartbeat").length >= 2)
    expect(consumer.problems()).toMatchObject([{ text: expect.stringContaining("allows states:SendTaskHeartbeat") }])
    expect(consumer.of("task:done")).toEqual([])
  })

  it("a client of the user's is left open, with its own socket cap", async () => {
    const local = await localServer()
    const client = new SFNClient(local.clientConfig)
    const consumer = await start(client)
    await local.execute(arn, {})
    await consumer.stop()
    await expect(client.send(new SendTaskHeartbeatCommand({ taskToken: "x" }))).rejects.toHaveProperty(
      "name",
      "InvalidToken"
    )
    expect(client.config.requestHandler.httpHandlerConfigs().httpsAgent.maxSockets).toBe(50)
  })
})
