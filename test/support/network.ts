/** What stands between a worker and AWS, on loopback: certificates, a proxy and STS. */
import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto"
import { createServer } from "node:http"
import { connect } from "node:net"
import { text } from "node:stream/consumers"
import { onTestFinished } from "vitest"
import { listening } from "./wire.ts"

const der = (tag, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  const { length } = body
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255]
  return Buffer.concat([Buffer.from([tag, ...size]), body])
}
const sequence = (...parts) => der(0x30, ...parts)
const oid = (hex) => der(6, Buffer.from(hex, "hex"))

/** A self-signed certificate for 127.0.0.1. Node can read one but not make one, and a key is best not kept in git. */
export const selfSigned = () => {
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" })
  const [ecdsaWithSha256, commonName, subjectAltName] = ["2a8648ce3d040302", "550403", "551d11"].map(oid)
  const name = sequence(der(0x31, sequence(commonName, der(12, `test ${randomBytes(4).toString("hex")}`))))
  const unsigned = sequence(
    der(0xa0, der(2, [2])),
    der(2, [1]),
    sequence(ecdsaWithSha256),
    name,
    sequence(der(23, "200101000000Z"), der(24, "99991231235959Z")),
    name,
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(sequence(subjectAltName, der(4, sequence(der(0x87, [127, 0, 0, 1]))))))
  )
  const signed = sequence(unsigned, sequence(ecdsaWithSha256), der(3, [0], sign("sha256", unsigned, privateKey)))
  return { key: privateKey.export({ type: "pkcs8", format: "pem" }), cert: new X509Certificate(signed).toString() }
}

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
