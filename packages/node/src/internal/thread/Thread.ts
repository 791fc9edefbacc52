/** One worker thread, as the main thread sees it. It runs one task at a time. */
import { extname } from "node:path"
import { MessageChannel, Worker } from "node:worker_threads"
import { messageOf, nameOf } from "@effect-sfn/core/Thrown"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import { ThreadCrashedError } from "../../Errors.ts"
import type { ThreadData, ThreadReply } from "./threadMain.ts"

export interface ThreadSettings {
  readonly module: string
  readonly export: string
  readonly maxHeapMb: number | undefined
}

export interface Thread {
  readonly call: (request: object) => Effect.Effect<ThreadReply, ThreadCrashedError>
  readonly end: () => void
  readonly hasEnded: () => boolean
}

// The source and the build both keep the two files side by side.
const main = new URL(`./threadMain${extname(new URL(import.meta.url).pathname)}`, import.meta.url)

export const openThread = (settings: ThreadSettings): Effect.Effect<Thread, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => start(settings)),
    // Not awaited: a thread stuck in native code ends late, and must not hold up a stop.
    (thread) => Effect.sync(thread.end)
  )

const start = ({ maxHeapMb, ...target }: ThreadSettings): Thread => {
  // A channel of our own leaves `parentPort` to the user's code.
  const { port1: port, port2 } = new MessageChannel()
  const worker = new Worker(main, {
    workerData: { ...target, port: port2 } satisfies ThreadData,
    transferList: [port2],
    resourceLimits: maxHeapMb === undefined ? {} : { maxOldGenerationSizeMb: maxHeapMb }
  })
  const ended = Deferred.makeUnsafe<never, ThreadCrashedError>()
  const crashed = (message: string, cause?: unknown): void =>
    void Deferred.doneUnsafe(ended, Exit.fail(new ThreadCrashedError({ message, cause })))
  worker.on("error", (error) => crashed(`The thread crashed with ${nameOf(error)}: ${messageOf(error)}`, error))
  worker.on("exit", (code) => crashed(`The thread exited with status ${code}`))

  let onReply: ((reply: ThreadReply) => void) | undefined
  port.on("message", (reply: ThreadReply) => onReply?.(reply))
  // A thread has a larger stack than this one, so it can send a value that is too deep to be read here.
  port.on("messageerror", (error) => onReply?.({ _tag: "unsendable", why: messageOf(error) }))

  return {
    call: (request) =>
      Effect.raceFirst(
        Deferred.await(ended),
        Effect.callback<ThreadReply>((resume) => {
          onReply = (reply) => resume(Effect.succeed(reply))
          port.postMessage(request)
        })
      ),
    end: () => {
      crashed("The thread was ended")
      port.close()
      void worker.terminate()
      worker.unref()
    },
    hasEnded: () => Deferred.isDoneUnsafe(ended)
  }
}
