/** Where credentials come from: the user's provider, or the SDK's default chain. */
import { SFNClient, type SFNClientConfig } from "@aws-sdk/client-sfn"
import { loadSharedConfigFiles } from "@smithy/core/config"
import * as Effect from "effect/Effect"
import * as FiberSet from "effect/FiberSet"
import type * as Scope from "effect/Scope"
import type { RequestHandler } from "../RequestHandler.ts"
import { type CredentialSource, type Identity, lookupDeadline } from "./Credentials.ts"

type Provider = (options?: Record<string, unknown>) => Promise<Identity>

/** What providers read from the client that they serve, such as its region and the handler for calls to STS. */
export type Caller = SFNClient["config"]

/** A provider may make all its callers wait for one call to STS, so that call must end for another to start. */
export const withLookupDeadline = (handler: RequestHandler): Effect.Effect<RequestHandler, never, Scope.Scope> =>
  Effect.map(FiberSet.makeRuntimePromise(), (run) => ({
    handle: (request) =>
      Effect.tryPromise({
        try: (abortSignal) => handler.handle(request, { abortSignal }),
        catch: (error) => error
      }).pipe(Effect.timeout(lookupDeadline), run)
  }))

export const givenSource =
  (given: NonNullable<SFNClientConfig["credentials"]>, callerClientConfig: Caller): CredentialSource =>
  async (afresh) => {
    if (typeof given !== "function") return given
    // The SDK has one cache of the shared files for the whole process, and this renews it.
    if (afresh) await loadSharedConfigFiles({ ignoreCache: true })
    return (given as Provider)({ callerClientConfig, ...(afresh && { forceRefresh: true }) })
  }

/** A chain cannot be told to give up a lookup, so it is replaced. */
export const defaultSource = (caller: Caller): CredentialSource => {
  let chain: Provider | undefined
  return (afresh) => {
    if (chain === undefined || afresh) chain = defaultChain(caller, afresh)
    return chain({ callerClientConfig: caller })
  }
}

// What the chain says of a link that is not in use, and so did not fail.
const unusedLink =
  /^Skipping|^AWS_PROFILE is set|^Unable to find environment|^Web identity configuration not|profile: \[default\]|not contain credential_process|not be found in shared|[Mm]etadata [Ss]ervice|^Could not load credentials from any/

/** When every link fails, the chain's error names no cause. Each link's own error goes only to the logger. */
const defaultChain = (caller: Caller, ignoreCache: boolean): Provider => {
  const reasons = new Set<string>()
  const debug = (text: unknown): void => {
    const reason = /^@smithy\/property-provider \S+ (.+)/s.exec(String(text))?.[1]
    if (reason !== undefined && !unusedLink.test(reason)) reasons.add(reason)
  }
  // oxlint-disable-next-line no-console -- The SDK's own way to say that it goes on with old credentials.
  const logger = { debug, info: () => {}, warn: console.warn, error: () => {} }
  const chain: Provider = caller.credentialDefaultProvider!({
    ...caller,
    parentClientConfig: caller,
    ignoreCache,
    logger
  })
  return (options) => {
    reasons.clear()
    return chain(options).catch((error: Error) => {
      if (reasons.size === 0 || !unusedLink.test(error.message)) throw error
      throw new Error([...reasons].join("; "), { cause: error })
    })
  }
}

/** Whether a client was given no credentials. The SDK marks those that it was given, and a doubt counts as a no. */
export const usesDefaultChain = (client: SFNClient): boolean => {
  const isMarked = ({ config }: SFNClient): boolean => "attributed" in config.credentials
  const given = { accessKeyId: "probe", secretAccessKey: "probe" }
  return client instanceof SFNClient && !isMarked(client) && isMarked(new SFNClient({ credentials: given }))
}
