/** What runs inside a thread. It loads nothing but the user's module, so that threads start fast and stay small. */
import { type MessagePort, workerData } from "node:worker_threads"

export interface ThreadData {
  readonly module: string
  readonly export: string
  readonly port: MessagePort
}

export type ThreadReply =
  | { readonly _tag: "returned"; readonly output: unknown }
  | { readonly _tag: "threw"; readonly error: Readonly<Record<string, unknown>> }
  | { readonly _tag: "unsendable"; readonly why: string }

const { export: name, module, port } = workerData as ThreadData

const run = async (request: unknown): Promise<ThreadReply> => {
  try {
    const work: unknown = (await import(module))[name]
    if (typeof work !== "function") throw new TypeError(`${module} exports no function as "${name}"`)
    return { _tag: "returned", output: await work(request) }
  } catch (thrown) {
    return { _tag: "threw", error: fieldsOf(thrown) }
  }
}

/** Cloning an error whole would lose its name and its own fields. Any one field may refuse to be read or cloned. */
const fieldsOf = (thrown: unknown): Record<string, unknown> => {
  if (typeof thrown !== "object" || thrown === null) return { message: String(thrown), stack: "" }
  const fields: Record<string, unknown> = { stack: "" }
  for (const key of ["_tag", "name", "message", "stack", "cause", ...Object.keys(thrown)]) {
    try {
      const value: unknown = Reflect.get(thrown, key)
      if (value !== undefined) fields[key] = structuredClone(value)
    } catch {}
  }
  return fields
}

port.on("message", async (request: unknown) => {
  const reply = await run(request)
  try {
    port.postMessage(reply)
  } catch (error) {
    port.postMessage({ _tag: "unsendable", why: String(error) } satisfies ThreadReply)
  }
})
