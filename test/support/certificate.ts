import { generateKeyPairSync, randomBytes, sign, X509Certificate } from "node:crypto"

const der = (tag: number, ...parts: Array<string | ArrayLike<number>>): Buffer => {
  const body = Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.from(part))))
  const { length } = body
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255]
  return Buffer.concat([Buffer.from([tag, ...size]), body])
}
const sequence = (...parts: Array<Buffer>): Buffer => der(0x30, ...parts)
const oid = (hex: string): Buffer => der(6, Buffer.from(hex, "hex"))

/** A self-signed certificate for 127.0.0.1. Node can read one but not make one, and a key is best not kept in git. */
export const selfSigned = (): { key: string | Buffer; cert: string } => {
  const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" })
  const [ecdsaWithSha256, commonName, subjectAltName] = [oid("2a8648ce3d040302"), oid("550403"), oid("551d11")]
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
