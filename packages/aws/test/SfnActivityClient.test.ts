import { SFNClient } from "@aws-sdk/client-sfn"
import { Effect, Fiber } from "effect"
import { ActivityClient, SfnActivityClient } from "effect-sfn"
import { afterEach, expect, it, vi } from "vitest"
import { arn } from "#support/harness"
import { credentials, freePort, mockServer, until } from "#support/wire"

const poll = ActivityClient.use((client) => client.getActivityTask({ activityArn: arn, workerName: "worker" }))
const run = (effect, config) => Effect.runPromise(Effect.provide(effect, SfnActivityClient.layer(config)))
const task = () => ({ taskToken: "token", input: "{}" })

afterEach(() => void vi.unstubAllEnvs())

it("finds its endpoint and credentials in the SDK's usual variables, and needs no region", async () => {
  const [general, specific] = [await mockServer(task), await mockServer(task)]
  vi.stubEnv("AWS_ACCESS_KEY_ID", "fromenv")
    .stubEnv("AWS_SECRET_ACCESS_KEY", "dummy")
    .stubEnv("AWS_SESSION_TOKEN", "session")
  vi.stubEnv("AWS_ENDPOINT_URL", general.endpoint)
  expect(await run(poll)).toEqual(task())
  vi.stubEnv("AWS_ENDPOINT_URL_SFN", specific.endpoint)
  await run(poll)
  expect([general.requests.length, specific.requests.length]).toEqual([1, 1])
  expect(general.requests[0]).toMatchObject({
    body: { activityArn: arn, workerName: "worker" },
    headers: { authorization: expect.stringContaining("Credential=fromenv/"), "x-amz-security-token": "session" }
  })
})

it("signs a request exactly as the SDK's defaults do", async () => {
  const server = await mockServer(task)
  await run(poll, server.clientConfig)
  const { authorization, ...headers } = server.requests[0].headers
  const signed = /SignedHeaders=([^,]+)/.exec(authorization)[1].split(";")
  const signer = await new SFNClient({ credentials, region: "eu-west-1" }).config.signer()
  const request = {
    method: "POST",
    path: "/",
    headers: Object.fromEntries(signed.map((name) => [name, headers[name]])),
    body: JSON.stringify(server.requests[0].body)
  }
  const signingDate = new Date(headers["x-amz-date"].replace(/(....)(..)(..)T(..)(..)/, "$1-$2-$3T$4:$5:"))
  expect((await signer.sign(request, { signingDate })).headers.authorization).toBe(authorization)
})

it("picks up credentials that have been renewed", async () => {
  const server = await mockServer(task)
  let issued = 0
  const expiring = async () => ({ ...credentials, accessKeyId: `key${++issued}`, expiration: new Date() })
  await run(Effect.andThen(poll, poll), { ...server.clientConfig, credentials: expiring })
  const [first, second] = server.requests.map(({ headers }) => /Credential=(\w+)/.exec(headers.authorization)[1])
  expect(second).not.toBe(first)
})

it("corrects a skewed clock for the next call", async () => {
  const date = new Date("2001-02-03T04:05:06Z").toUTCString()
  const server = await mockServer((_, response, count) => {
    response.writeHead(count === 1 ? 400 : 200, { date })
    return count === 1 ? { __type: "InvalidSignatureException", message: "Signature expired" } : task()
  })
  await run(Effect.andThen(Effect.flip(poll), poll), server.clientConfig)
  expect(server.requests[1].headers["x-amz-date"]).toMatch(/^20010203T04/)
})

it.each([
  [400, '{"__type":"a.b#ActivityDoesNotExist","message":"None"}', { code: "ActivityDoesNotExist", message: "None" }],
  [400, '{"__type":"ThrottlingException","message":"Slow"}', { code: "ThrottlingException", message: "Slow" }],
  [500, '{"__type":"InternalFailure"}', { code: "InternalFailure" }],
  [502, "<html>secret page</html>", { code: "UnreadableReply", message: "The reply (HTTP 502) is not JSON" }],
  [200, '{"taskToken":"secret', { code: "UnreadableReply", message: "The reply (HTTP 200) is not JSON" }]
])("makes one attempt, and names HTTP %i with %s", async (httpStatus, body, expected) => {
  const server = await mockServer((_, response) => void response.writeHead(httpStatus).end(body))
  expect(await run(Effect.flip(poll), server.clientConfig)).toMatchObject({ ...expected, httpStatus })
  expect(server.requests).toHaveLength(1)
})

it("names a refused connection by the system's code", async () => {
  const error = await run(Effect.flip(poll), { credentials, endpoint: `http://127.0.0.1:${await freePort()}` })
  expect(error).toMatchObject({ code: "ECONNREFUSED", httpStatus: undefined })
})

it("closes the socket of an interrupted call, and of no other", async () => {
  const server = await mockServer()
  const arrived = (count) => Effect.promise(() => until(() => server.requests.length === count))
  const program = Effect.gen(function* () {
    const first = yield* Effect.tap(Effect.forkChild(poll), arrived(1))
    yield* Effect.tap(Effect.forkChild(poll), arrived(2))
    yield* Fiber.interrupt(first)
    yield* Effect.promise(() => until(() => server.requests[0].closed))
    expect(server.requests[1].closed).toBe(false)
  })
  await run(program, server.clientConfig)
})

it("sends nothing for a call that was interrupted while it waited for credentials", async () => {
  const server = await mockServer(task)
  const slow = Promise.withResolvers()
  const program = Effect.gen(function* () {
    yield* Fiber.interrupt(yield* Effect.forkChild(poll, { startImmediately: true }))
    slow.resolve(credentials)
    yield* poll
    yield* poll
  })
  await run(program, { ...server.clientConfig, credentials: () => slow.promise })
  expect(server.requests).toHaveLength(2)
})

it("goes through a request handler of the user's, as a proxy needs, and leaves it open", async () => {
  const server = await mockServer(task)
  const inner = new SFNClient(server.clientConfig).config.requestHandler
  const requestHandler = { handle: vi.fn(inner.handle.bind(inner)), destroy: vi.fn() }
  expect(await run(poll, { ...server.clientConfig, requestHandler })).toEqual(task())
  expect(requestHandler.handle).toHaveBeenCalledOnce()
  expect(requestHandler.destroy).not.toHaveBeenCalled()
})

it("keeps the middleware of a user's client for another region", async () => {
  const server = await mockServer(task)
  const client = new SFNClient(server.clientConfig)
  const mark = (next) => (args) => ((args.request.headers["x-mine"] = "yes"), next(args))
  client.middlewareStack.add(mark, { step: "build" })
  await Effect.runPromise(Effect.provide(poll, SfnActivityClient.layerFromClient(client)))
  expect(server.requests).toMatchObject([{ headers: { "x-mine": "yes" } }])
})
