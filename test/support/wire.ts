/** Loopback servers and real-time waits, for tests that go through the SDK. Everything closes when the test ends. */
import { once } from "node:events"
import { createServer } from "node:http"
import { createServer as createSecureServer } from "node:https"
import { text } from "node:stream/consumers"
import { startLocalStepFunctions } from "effect-sfn/testing"
import { onTestFinished, vi } from "vitest"

const realSetTimeout = setTimeout

export const credentials = { accessKeyId: "dummy", secretAccessKey: "dummy" }

export const until = async (condition) => {
  while (!(await condition())) await new Promise((resolve) => realSetTimeout(resolve, 5))
}

/** Fakes the timers of everything in the process, the SDK's included. They still run at the usual pace. */
export const controlTime = () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance", "Date"], shouldAdvanceTime: true })
  // Effect holds on to the real `hrtime`, so faking the global would not reach it.
  const monotonic = vi.spyOn(process.hrtime, "bigint").mockImplementation(() => BigInt(Date.now()) * 1_000_000n)
  onTestFinished(() => {
    monotonic.mockRestore()
    vi.useRealTimers()
  })
  return {
    skip: (millis) => vi.advanceTimersByTimeAsync(millis),
    /** As if the event loop had been blocked: the timers that are due run late, before any socket is read. */
    block: (millis) => {
      vi.setSystemTime(Date.now() + millis)
      vi.advanceTimersToNextTimer()
      // From here only the test moves the clock, so a slow machine cannot run out a timer.
      vi.setTimerTickMode("manual")
    },
    skipUntil: (condition) => until(async () => (await vi.advanceTimersByTimeAsync(250), condition()))
  }
}

export const localServer = async (options) => {
  const local = await startLocalStepFunctions(options)
  onTestFinished(local.close)
  return local
}

export const listening = async (server) => {
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    server.close()
    server.closeAllConnections?.()
  })
  return server.address().port
}

export const freePort = async () => {
  const server = createServer()
  const port = await listening(server)
  await once(server.close(), "close")
  return port
}

/** A server that records each request. `reply` gives a JSON body, or `undefined` to leave the response open. */
export const mockServer = async (reply = () => undefined, tls = undefined) => {
  const requests = []
  const server = (tls ? createSecureServer(tls) : createServer()).on("request", async (incoming, response) => {
    const { headers, url } = incoming
    const body = JSON.parse(await text(incoming).catch(() => "{}"))
    const request = { call: headers["x-amz-target"]?.split(".")[1], url, headers, body, closed: false }
    response.on("close", () => (request.closed = true))
    requests.push(request)
    const json = reply(request, response, requests.length)
    if (json !== undefined) response.end(JSON.stringify(json))
  })
  const endpoint = `${tls ? "https" : "http"}://127.0.0.1:${await listening(server)}`
  return { requests, endpoint, clientConfig: { endpoint, credentials, region: "us-east-1" } }
}
