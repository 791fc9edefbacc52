/** What stands between a worker and AWS, on loopback: a proxy and STS. */
import { createServer } from "node:http"
import { connect } from "node:net"
import { text } from "node:stream/consumers"
import { onTestFinished } from "vitest"
import { listening } from "./wire.ts"

/** A CONNECT proxy that reaches only loopback. `login` is the `user:password` that it asks for. */
export const connectProxy = async ({ login } = {}) => {
  const tunnels = []
  const server = createServer().on("connect", ({ headers, url }, client) => {
    onTestFinished(() => void client.destroy())
    client.on("error", () => {})
    if (login && headers["proxy-authorization"] !== `Basic ${btoa(login)}`)
      return client.end("HTTP/1.1 407 Who\r\n\r\n")
    tunnels.push(url)
    const target = connect(Number(url.split(":")[1]), "127.0.0.1", () => {
      client.write("HTTP/1.1 200 OK\r\n\r\n")
      client.pipe(target).pipe(client)
    })
    target.on("error", () => client.destroy())
    client.on("close", () => target.destroy())
  })
  return { tunnels, url: `http://127.0.0.1:${await listening(server)}` }
}

/** `reply` gets the call's number, and gives `{ key, lifetime }`, `{ status, code }`, or `undefined` to hang. */
export const stsServer = async (reply) => {
  const requests = []
  const server = createServer(async (incoming, response) => {
    requests.push(await text(incoming).catch(() => ""))
    const answer = reply(requests.length)
    if (answer === undefined) return
    const { code, key, lifetime = 3_600_000, status = 200 } = answer
    const fields = { AccessKeyId: key, SecretAccessKey: "dummy", SessionToken: "session" }
    const credentials = Object.entries({ ...fields, Expiration: new Date(Date.now() + lifetime).toISOString() })
      .map(([name, value]) => `<${name}>${value}</${name}>`)
      .join("")
    response
      .writeHead(status)
      .end(
        code
          ? `<ErrorResponse><Error><Code>${code}</Code><Message>No</Message></Error></ErrorResponse>`
          : `<AssumeRoleResponse><AssumeRoleResult><Credentials>${credentials}</Credentials></AssumeRoleResult></AssumeRoleResponse>`
      )
  })
  return { requests, endpoint: `http://127.0.0.1:${await listening(server)}` }
}
