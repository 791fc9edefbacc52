/** Calls functions in a child process, so that each side's CPU and memory are its own. */
import { type ChildProcess, fork } from "node:child_process"
import { on, once } from "node:events"

type Functions = Record<string, (...args: Array<never>) => unknown>

export interface Remote<T extends Functions> extends AsyncDisposable {
  readonly process: ChildProcess
  readonly call: <K extends keyof T>(name: K, ...args: Parameters<T[K]>) => Promise<Awaited<ReturnType<T[K]>>>
}

/** In the child: answers calls until the parent goes. A failure ends the process, which fails the call. */
export const expose = <T extends Functions>(functions: T): T => {
  process.on("message", async ({ args, id, name }: { id: number; name: string; args: Array<never> }) => {
    process.send?.({ id, result: await functions[name]?.(...args) })
  })
  process.on("disconnect", () => process.exit())
  process.send?.({})
  return functions
}

/** An environment with no way to reach an AWS account. */
export const offline = {
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null"
}

/** Starts a file of `processes/`. */
export const spawn = async <T extends Functions>(name: string): Promise<Remote<T>> => {
  const child = fork(new URL(`./processes/${name}.ts`, import.meta.url), {
    execArgv: ["--expose-gc", "--no-warnings", ...(process.env["BENCH_NODE_OPTIONS"]?.split(" ") ?? [])],
    env: offline
  })
  const exited = once(child, "exit")
  await once(child, "message")
  let calls = 0
  return {
    process: child,
    call: async (method, ...args) => {
      const id = ++calls
      const replies = on(child, "message", { close: ["exit"] })
      child.send({ id, name: method, args })
      for await (const [reply] of replies) if (reply.id === id) return reply.result
      throw new Error(`The ${name} process ended during ${String(method)}`)
    },
    [Symbol.asyncDispose]: async () => {
      if (child.connected) child.disconnect()
      await exited
    }
  }
}
