/** A handler for heavy JavaScript: it runs in a worker thread, so heartbeats go on while it computes. */
import { existsSync } from "node:fs"
import { pathToFileURL } from "node:url"
import { maxWorkers } from "@effect-sfn/core/ActivitySettings"
import { InvalidTaskOutputError, NoResponseSentError } from "@effect-sfn/core/Errors"
import * as Options from "@effect-sfn/core/Options"
import * as Effect from "effect/Effect"
import * as Pool from "effect/Pool"
import * as Schema from "effect/Schema"
import * as Scope from "effect/Scope"
import { nodeHandler } from "./internal/nodeHandler.ts"
import { openThread, type Thread, type ThreadSettings } from "./internal/thread/Thread.ts"
import type { NodeHandler } from "./NodeHandler.ts"

/** The options of {@link threadHandler}. */
export interface ThreadOptions {
  /** The module's file: `new URL("./work.js", import.meta.url)`, or a path from the working directory. */
  readonly module: URL | string
  /** The function to call, with the task's request minus its token. Default: the default export. */
  readonly export?: string | undefined
  /** Each thread's heap limit, in megabytes. Default: Node's. */
  readonly maxHeapMb?: number | undefined
}

/** A handler that gives each running task a thread. Threads are reused, and end after a minute's rest or at a stop. */
export const threadHandler = (options: ThreadOptions): NodeHandler => {
  const pools = new WeakMap<Scope.Scope, Effect.Effect<Pool.Pool<Thread>>>()

  const poolFor = (settings: ThreadSettings, run: Scope.Scope): Effect.Effect<Pool.Pool<Thread>> => {
    // The activity's `workers` is the real bound.
    const make = Pool.makeWithTTL({ acquire: openThread(settings), min: 0, max: maxWorkers, timeToLive: "1 minute" })
    const pool = pools.get(run) ?? Effect.runSync(Effect.cached(Scope.provide(make, run)))
    pools.set(run, pool)
    return Effect.uninterruptible(pool)
  }

  return nodeHandler(
    () => threadSettings(options),
    Effect.fnUntraced(function* ({ request, settings, task, toolkit }) {
      const pool = yield* poolFor(settings, task.runScope)
      const { activityArn, input, rawInput, taskId, workerName } = request
      const thread = yield* liveThread(pool)
      const reply = yield* Effect.onError(thread.call({ activityArn, input, rawInput, taskId, workerName }), () =>
        Effect.andThen(Effect.sync(thread.end), Pool.invalidate(pool, thread))
      )
      if (reply._tag === "threw") return yield* Effect.fail(Object.assign(new Error(), reply.error))
      if (reply._tag === "unsendable") {
        return yield* new InvalidTaskOutputError({ message: `The output cannot leave its thread: ${reply.why}` })
      }
      if (reply.output !== undefined) return yield* toolkit.success(reply.output)
      return yield* new NoResponseSentError({
        message: "The thread's function returned undefined. Return a value (null will do)."
      })
    })
  )
}

/** A thread can die while it rests, from something that an earlier task left running. The next task is not to blame. */
const liveThread = (pool: Pool.Pool<Thread>): Effect.Effect<Thread, never, Scope.Scope> =>
  Effect.flatMap(Pool.get(pool), (thread) =>
    thread.hasEnded() ? Effect.andThen(Pool.invalidate(pool, thread), liveThread(pool)) : Effect.succeed(thread)
  )

const ThreadFields = Schema.Struct({
  module: Options.is((value) => value instanceof URL || typeof value === "string", "a file's URL or path"),
  export: Schema.optional(Options.text),
  maxHeapMb: Schema.optional(Options.integer(8, 1_048_576))
})

const threadSettings = (options: ThreadOptions): ThreadSettings => {
  const given = Options.read(ThreadFields, options, "the thread handler")
  const location = String(given.module)
  const url = location.startsWith("file:") ? new URL(location) : pathToFileURL(location)
  if (!existsSync(url)) Options.refuse("the thread handler", "module", `there is no file at ${url}`)
  return { module: url.href, export: given.export ?? "default", maxHeapMb: given.maxHeapMb }
}
