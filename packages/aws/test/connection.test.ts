import { getCACertificates, setDefaultCACertificates } from "node:tls"
import { GetActivityTaskCommand, SFNClient } from "@aws-sdk/client-sfn"
import { Effect } from "effect"
import { ActivityClient, SfnActivityClient } from "effect-sfn"
import { createConsumer } from "effect-sfn/promise"
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest"
import { arn } from "#support/harness"
import { selfSigned } from "#support/certificate"
import { connectProxy, stsServer } from "#support/network"
import { roleProfile } from "#support/profiles"
import { credentials, mockServer } from "#support/wire"

const { layer, layerFromClient } = SfnActivityClient
const task = () => ({ taskToken: "token", input: "{}" })
const outcome = (call, client) =>
  Effect.runPromise(Effect.provide(Effect.catch(ActivityClient.use(call), Effect.succeed), client))
const poll = (client) => outcome((sfn) => sfn.getActivityTask({ activityArn: arn, workerName: "wörker" }), client)

afterEach(() => void vi.unstubAllEnvs())

const trusted = () => {
  const [tls, usual] = [selfSigned(), getCACertificates()]
  setDefaultCACertificates([tls.cert])
  onTestFinished(() => setDefaultCACertificates(usual))
  return tls
}

describe("HTTPS", () => {
  it("works with a trusted certificate", async () => {
    expect(await poll(layer((await mockServer(task, trusted())).clientConfig))).toEqual(task())
  })

  it.each(["directly", "through a proxy"])("sends nothing to an untrusted one, %s", async (way) => {
    const server = await mockServer(task, selfSigned())
    const proxy = way === "directly" ? undefined : (await connectProxy()).url
    expect(await poll(layer({ ...server.clientConfig, proxy }))).toMatchObject({ code: "DEPTH_ZERO_SELF_SIGNED_CERT" })
    expect(server.requests).toEqual([])
  })
})

describe("a proxy", () => {
  const hostOf = ({ endpoint }) => new URL(endpoint).host

  it("carries the calls, and those to STS, and its password goes no further", async () => {
    const proxy = await connectProxy({ login: "me:p@ss" })
    const [server, sts] = [await mockServer(task, trusted()), await stsServer(() => ({ key: "role" }))]
    roleProfile(sts)
    const config = { endpoint: server.endpoint, proxy: proxy.url.replace("//", "//me:p%40ss@") }
    expect(await poll(layer(config))).toEqual(task())
    expect(proxy.tunnels).toEqual([hostOf(sts), hostOf(server)])
    expect(server.requests[0].headers).not.toHaveProperty("proxy-authorization")
  })

  it("that refuses is named", async () => {
    const [proxy, server] = [await connectProxy({ login: "me:secret" }), await mockServer(task)]
    expect(await poll(layer({ ...server.clientConfig, proxy: proxy.url }))).toMatchObject({
      code: "ProxyRefused",
      message: "The proxy answered CONNECT with HTTP 407"
    })
  })

  it.each([
    ["https", "HTTPS_PROXY", "", true],
    ["https", "https_proxy", "example.com", true],
    ["http", "HTTP_PROXY", "", true],
    ["https", "HTTP_PROXY", "", false],
    ["http", "HTTPS_PROXY", "", false],
    ["https", "HTTPS_PROXY", "example.com, 127.0.0.1", false],
    ["https", "HTTPS_PROXY", "*", false]
  ])('for %s, from %s with NO_PROXY="%s", is used: %s', async (scheme, variable, except, isUsed) => {
    const [proxy, server] = [await connectProxy(), await mockServer(task, scheme === "https" && trusted())]
    vi.stubEnv(variable, proxy.url.replace("http://", "")).stubEnv("NO_PROXY", except)
    expect(await poll(layer(server.clientConfig))).toEqual(task())
    expect(proxy.tunnels).toEqual([])
    expect(await poll(layer({ ...server.clientConfig, proxy: "env" }))).toEqual(task())
    expect(proxy.tunnels).toEqual(isUsed ? [hostOf(server)] : [])
  })

  it.each([
    [{ proxy: "me:secret@proxy" }, 'expected "env"'],
    [{ proxy: true }, 'expected "env"'],
    [{ proxy: "env" }, "HTTPS_PROXY must be a URL"],
    [{ proxy: "env", requestHandler: {} }, "Give one of the two"]
  ])("given as %o is refused without being quoted", (client, why) => {
    vi.stubEnv("HTTPS_PROXY", "ftp://me:secret@proxy")
    const build = () => createConsumer({ client, activities: [{ arn, handler: () => 1 }] })
    expect(build).toThrow(why)
    expect(build).not.toThrow("secret")
  })
})

it("sends the plain SDK's request, with the signature that the plain SDK gives it", async () => {
  vi.useFakeTimers({ toFake: ["Date"] })
  onTestFinished(() => void vi.useRealTimers())
  const server = await mockServer(task)
  const config = {
    region: "eu-west-1",
    endpoint: `${server.endpoint}/a%20prefix`,
    credentials: { ...credentials, sessionToken: "session" }
  }
  await poll(layer(config))

  // The SDK's extra headers are for its retries and for browsers. The length is added after we sign.
  const plain = new SFNClient(config)
  const extras = ["amz-sdk-invocation-id", "amz-sdk-request", "x-amz-user-agent", "content-length"]
  const trim = (next) => (args) => (extras.forEach((name) => delete args.request.headers[name]), next(args))
  plain.middlewareStack.addRelativeTo(trim, { relation: "before", toMiddleware: "httpSigningMiddleware" })
  await plain.send(new GetActivityTaskCommand({ activityArn: arn, workerName: "wörker" }))
  plain.destroy()

  const [ours, theirs] = server.requests.map(({ body, headers, url }) => [url, body, headers.authorization])
  expect(ours).toEqual(theirs)
})

it("takes from undici the pool that its index exports", async () => {
  expect((await import("undici/lib/dispatcher/pool.js")).default).toBe((await import("undici")).Pool)
})

describe("a socketTimeout cuts no poll", () => {
  const requestHandler = { socketTimeout: 50 }
  const instance = () => new SFNClient({ requestHandler }).config.requestHandler
  const slowServer = () => mockServer((_, response) => void setTimeout(() => response.end(JSON.stringify(task())), 300))

  it.each([
    ["in a handler's options", (config) => layer({ ...config, requestHandler })],
    ["in a ready-made handler", (config) => layer({ ...config, requestHandler: instance() })],
    ["in a client", (config) => layerFromClient(new SFNClient({ ...config, requestHandler, region: "eu-west-1" }))],
    [
      "in another region's client",
      (config) => layerFromClient(new SFNClient({ ...config, requestHandler: instance() }))
    ]
  ])("%s", async (_, toLayer) => {
    const server = await slowServer()
    expect(await poll(toLayer(server.clientConfig))).toEqual(task())
    expect(server.requests).toHaveLength(1)
  })

  it("and still holds for the user's own calls", async () => {
    const server = await mockServer((_, __, count) => (count === 1 ? task() : undefined))
    const client = new SFNClient({ ...server.clientConfig, requestHandler, maxAttempts: 1 })
    const theirs = () => client.send(new GetActivityTaskCommand({ activityArn: arn })).catch((error) => error)
    const call = (sfn) => Effect.andThen(sfn.getActivityTask({ activityArn: arn }), Effect.promise(theirs))
    expect(await outcome(call, layerFromClient(client))).toMatchObject({ name: "TimeoutError" })
  })
})

it("keeps the SDK's options that need its pipeline", async () => {
  const server = await mockServer((_, response, count) =>
    count === 1 ? void response.writeHead(500).end("{}") : task()
  )
  const logger = { debug: () => {}, info: vi.fn(), warn: () => {}, error: () => {} }
  expect(await poll(layer({ ...server.clientConfig, logger, maxAttempts: 2 }))).toEqual(task())
  expect(logger.info).toHaveBeenCalledOnce()
})

it("keeps the signer and the replaced send of a user's client", async () => {
  const server = await mockServer(task)
  const signer = { sign: async (request) => ((request.headers.authorization = "mine"), request) }
  const client = new SFNClient({ ...server.clientConfig, region: "eu-west-1", signer })
  const send = vi.spyOn(client, "send")
  await poll(layerFromClient(client))
  expect(server.requests).toMatchObject([{ headers: { authorization: "mine" } }])
  expect(send).toHaveBeenCalledOnce()
})

it("names an endpoint that is no URL", async () => {
  expect(await poll(layer({ credentials, endpoint: "127.0.0.1" }))).toMatchObject({ code: "InvalidEndpoint" })
})

describe.each([
  ["options", layer],
  ["a client", (config) => layerFromClient(new SFNClient(config))]
])("a token with no ARN, on %s", (_, toLayer) => {
  const heartbeat = (config) =>
    outcome((sfn) => sfn.sendTaskHeartbeat({ activityArn: "", taskToken: "token" }), toLayer(config))

  it("goes to the region in the options, else in the environment, and else nowhere", async () => {
    const { endpoint, requests } = await mockServer(() => ({}))
    expect(await heartbeat({ credentials, endpoint })).toMatchObject({ code: "RegionMissing" })
    vi.stubEnv("AWS_REGION", "ap-south-1")
    await heartbeat({ credentials, endpoint })
    await heartbeat({ credentials, endpoint, region: "sa-east-1" })
    expect(requests.map(({ headers }) => headers.authorization.split("/")[2])).toEqual(["ap-south-1", "sa-east-1"])
  })
})
