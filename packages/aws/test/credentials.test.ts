import { createServer } from "node:http"
import { SFNClient } from "@aws-sdk/client-sfn"
import { Effect, Logger, ManagedRuntime, Layer } from "effect"
import { ActivityClient, SfnActivityClient } from "effect-sfn"
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest"
import { arn, recordingLogger } from "#support/harness"
import { stsServer } from "#support/network"
import { credentialsFile, keys, roleProfile } from "#support/profiles"
import { controlTime, credentials, freePort, listening, mockServer, until } from "#support/wire"

afterEach(() => void vi.unstubAllEnvs())

const keyOf = ({ headers }) => /Credential=(\w+)/.exec(headers.authorization)[1]

/** A poll gives the key that signed it, or its error. The service refuses the key `stale` with `refusal`. */
const connect = async (toLayer, config = {}, refusal = "ExpiredTokenException") => {
  const server = await mockServer((request, response) => {
    if (keyOf(request) !== "stale") return { taskToken: keyOf(request) }
    response.statusCode = 400
    return { __type: refusal }
  })
  const logs = []
  const layer = toLayer({ endpoint: server.endpoint, region: "eu-west-1", ...config })
  const runtime = ManagedRuntime.make(Layer.merge(layer, Logger.layer([recordingLogger(logs)])))
  onTestFinished(() => runtime.dispose())
  const call = ActivityClient.use((client) => client.getActivityTask({ activityArn: arn, workerName: "worker" }))
  const poll = () => runtime.runPromise(Effect.match(call, { onSuccess: (t) => t.taskToken, onFailure: (e) => e }))
  return { poll, logs, server }
}

/** The SDK's own chain, given as a provider. Like `fromIni()`, it has a cache and shares a pending lookup. */
const sdkProvider = () => new SFNClient({}).config.credentialDefaultProvider({})

describe.each([
  ["the default client", SfnActivityClient.layer],
  ["a request handler", (config) => SfnActivityClient.layer({ ...config, requestHandler: { connectionTimeout: 9e4 } })],
  ["an SDK provider", (config) => SfnActivityClient.layer({ ...config, credentials: sdkProvider() })],
  ["a client of the user's", (config) => SfnActivityClient.layerFromClient(new SFNClient(config))]
])("with %s", (_, toLayer) => {
  it("a hung call to STS is given up, and a fresh one is made", async () => {
    const time = controlTime()
    const sts = await stsServer((count) => (count === 1 ? undefined : { key: "role" }))
    roleProfile(sts)
    const { poll } = await connect(toLayer)
    const polls = Promise.all([poll(), poll(), poll()])
    await until(() => sts.requests.length === 1)
    await time.skip(10_500)
    expect(await polls).toMatchObject(Array(3).fill({ code: "CredentialsUnavailable" }))
    expect(await poll()).toBe("role")
  })

  it.each([
    [400, "MalformedPolicyDocument", "CredentialsProviderError"],
    [403, "AccessDenied", "CredentialsProviderError"],
    [400, "Throttling", "CredentialsUnavailable"],
    [503, "ServiceUnavailable", "CredentialsUnavailable"]
  ])("STS's %i %s is named, as %s", async (status, code, expected) => {
    vi.stubEnv("AWS_MAX_ATTEMPTS", "1")
    roleProfile(await stsServer(() => ({ status, code })))
    const { poll, server } = await connect(toLayer)
    expect(await poll()).toMatchObject({ code: expected, message: expect.stringContaining(code) })
    expect(server.requests).toEqual([])
  })

  it.each(["ExpiredTokenException", "UnrecognizedClientException"])("a file is read again after %s", async (code) => {
    const rewrite = credentialsFile(keys("default", "stale"))
    const { poll } = await connect(toLayer, {}, code)
    expect(await poll()).toMatchObject({ code })
    rewrite(keys("default", "fresh"))
    expect(await poll()).toBe("fresh")
  })
})

const { layer } = SfnActivityClient

it("never replaces the credentials that a user's client was given", async () => {
  credentialsFile(keys("default", "other"))
  const toLayer = (config) => SfnActivityClient.layerFromClient(new SFNClient(config))
  const { poll, server } = await connect(toLayer, { credentials: { ...credentials, accessKeyId: "stale" } })
  await poll()
  await poll()
  expect(server.requests.map(keyOf)).toEqual(["stale", "stale"])
})

it("uses what a slow provider gives after its deadline", async () => {
  const time = controlTime()
  const provider = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 60_000, credentials)))
  const { poll } = await connect(layer, { credentials: provider })
  const first = poll()
  await until(() => provider.mock.calls.length === 1)
  await time.skip(61_000)
  expect(await first).toMatchObject({ code: "CredentialsUnavailable" })
  expect(await poll()).toBe("dummy")
})

it("goes on with credentials that still work while they cannot be renewed, and says so once", async () => {
  const time = controlTime()
  const provider = vi.fn().mockRejectedValue(new Error("The vault is sealed"))
  provider.mockResolvedValueOnce({ ...credentials, expiration: new Date(Date.now() + 290_000) })
  const { logs, poll } = await connect(layer, { credentials: provider })
  for (let count = 0; count < 3; count++) {
    expect(await poll()).toBe("dummy")
    await time.skip(11_000)
  }
  expect(logs).toMatchObject([{ level: "Warn", text: expect.stringContaining("The vault is sealed") }])
  await time.skip(300_000)
  expect(await poll()).toMatchObject({ code: "CredentialsProviderError" })
})

it("asks a failing provider once a second at most", async () => {
  const times = []
  const { poll } = await connect(layer, { credentials: () => (times.push(Date.now()), Promise.reject("no")) })
  for (let count = 0; count < 3; count++) await Promise.all([poll(), poll()])
  expect(times).toHaveLength(3)
  expect(times[2] - times[1]).toBeGreaterThan(900)
})

it.each([
  ["throws", () => JSON.parse("{"), "SyntaxError"],
  ["gives nothing", async () => undefined, "no access key"]
])("a provider that %s is a set-up error", async (_, provider, cause) => {
  const { poll } = await connect(layer, { credentials: provider })
  expect(await poll()).toMatchObject({ code: "CredentialsProviderError", message: expect.stringContaining(cause) })
})

it("names the link of the default chain that failed", async () => {
  credentialsFile("[default]\ncredential_process = echo please log in >&2 && exit 1\n")
  const { poll } = await connect(layer)
  expect(await poll()).toMatchObject({ code: "CredentialsProviderError", message: expect.stringContaining("log in") })
})

it("names a profile that does not exist", async () => {
  const { poll } = await connect(layer, { profile: "nowhere" })
  expect(await poll()).toMatchObject({ code: "CredentialsProviderError", message: expect.stringContaining("nowhere") })
})

it.each([
  ["is down", freePort, "CredentialsUnavailable"],
  ["refuses", () => listening(createServer((_, response) => response.writeHead(403).end())), "CredentialsProviderError"]
])("tells when a container's credential agent %s", async (_, port, code) => {
  vi.stubEnv("AWS_CONTAINER_CREDENTIALS_FULL_URI", `http://127.0.0.1:${await port()}/`)
  const { poll } = await connect(layer)
  expect(await poll()).toMatchObject({ code })
})
