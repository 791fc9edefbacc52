import { createHash, createHmac, createSecretKey, type Hash, type KeyObject } from "node:crypto"

type Source = string | ArrayBuffer | ArrayBufferView

const keys = new WeakMap<object, KeyObject>()

/** The signer uses one derived key for a whole day, and Node takes a `KeyObject` much faster than raw bytes. */
const keyOf = (secret: Source): string | KeyObject => {
  if (typeof secret === "string") return secret
  const key = keys.get(secret) ?? createSecretKey(secret as Uint8Array)
  keys.set(secret, key)
  return key
}

/** Node's SHA-256 for the SDK's signer, which digests each instance once. The SDK's own keeps a copy to go on with. */
export class Sha256 {
  private readonly hash: Pick<Hash, "digest"> & { readonly update: (data: Uint8Array) => unknown }

  constructor(secret?: Source) {
    this.hash = secret ? createHmac("sha256", keyOf(secret)) : createHash("sha256")
  }

  update(data: Source): void {
    this.hash.update(data as Uint8Array)
  }

  digest(): Promise<Uint8Array> {
    return Promise.resolve(this.hash.digest())
  }
}
