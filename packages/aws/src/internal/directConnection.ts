/**
 * The default connection. The SDK says once where calls go, and signs each one. The rest of its pipeline would take
 * more CPU than everything else that a worker does, and these four calls are only flat JSON.
 */
import { getFips, hash } from "node:crypto"
import {
  SendTaskHeartbeatCommand,
  type SFNClient,
  type SFNClientConfig,
  SFNServiceException
} from "@aws-sdk/client-sfn"
import { Sha256Js } from "@smithy/core/checksum"
import type { HttpRequest } from "@smithy/core/protocols"
import * as Effect from "effect/Effect"
import type { Connection, Operation, Reply } from "./Connection.ts"
import { targetOf } from "./RequestHandler.ts"
import { fromSdkError } from "./sdkError.ts"
import { Exchange, type Request, type Response, type Wire } from "./Wire.ts"

/**
 * Options for the client that `directConnection` is given. It hashes the body itself, so the signer has only short
 * texts, on which the SDK's JavaScript hash is quicker than setting up OpenSSL's. FIPS mode allows only OpenSSL's.
 */
export const signerOptions = (): SFNClientConfig => (getFips() ? {} : { sha256: Sha256Js })

export const directConnection = async (
  client: SFNClient,
  credentials: () => Promise<object>,
  wire: Wire
): Promise<Connection> => {
  const { authScheme, request: sample } = await sampleOf(client)
  const { origin, path } = targetOf(sample)
  const { method, query } = sample
  const common = Object.fromEntries(Object.entries(sample.headers).filter(([name]) => !perCall.has(name.toLowerCase())))
  const signer = await client.config.signer(authScheme)
  const correctsClock = !(await client.config.disableClockSkewCorrection())
  let clockOffset = correctsClock ? client.config.systemClockOffset : 0

  const read = (response: Response): Reply => {
    if (response.statusCode < 300) return parse(response)
    // A wrong clock shows as a refusal, whose date puts the next call right. A cache's date is not the service's.
    const { age, date } = response.headers
    if (correctsClock && age === undefined) clockOffset = Date.parse(String(date)) - Date.now() || clockOffset
    throw refusalIn(response)
  }

  const sign = async (operation: Operation, text: string, now: number): Promise<Request> => {
    const body = Buffer.from(text)
    const headers = {
      ...common,
      "x-amz-target": `AWSStepFunctions.${operation}`,
      "x-amz-content-sha256": hash("sha256", body)
    }
    const unsigned = {
      protocol: sample.protocol,
      hostname: sample.hostname,
      method,
      path: sample.path,
      query,
      headers,
      body
    }
    const signed = await signer.sign(unsigned, { signingDate: new Date(now) })
    return { origin, method, path, headers: signed.headers, body }
  }

  // A busy worker repeats its poll many times a second, and within one second its signature is the same each time.
  let polls = { second: 0, identity: undefined as unknown, signed: new Map<string, Promise<Request>>() }
  const signPoll = async (text: string, now: number): Promise<Request> => {
    const [second, identity] = [Math.floor(now / 1000), await credentials()]
    if (polls.second !== second || polls.identity !== identity) polls = { second, identity, signed: new Map() }
    if (!polls.signed.has(text)) polls.signed.set(text, sign("GetActivityTask", text, now))
    return polls.signed.get(text)!
  }

  return (operation, input) =>
    Effect.callback((resume) => {
      const fail = (error: unknown): void => resume(Effect.fail(fromSdkError(error)))
      const succeed = (response: Response): void =>
        resume(Effect.try({ try: () => read(response), catch: fromSdkError }))
      const exchange = new Exchange(succeed, fail)
      const [text, now] = [JSON.stringify(input), Date.now() + clockOffset]
      const signed = operation === "GetActivityTask" ? signPoll(text, now) : sign(operation, text, now)
      signed.then((request) => wire({ ...request }, exchange)).catch(fail)
      return Effect.sync(() => exchange.abort())
    })
}

// The last is a copy of `user-agent`, for browsers.
const perCall = new Set(["x-amz-target", "content-length", "x-amzn-trace-id", "x-amz-user-agent"])

interface Sample {
  readonly request: HttpRequest
  readonly authScheme: Parameters<SFNClient["config"]["signer"]>[0]
}

/** Has the SDK build a request, by its endpoint rules and the user's settings, and keeps it instead of sending it. */
const sampleOf = (client: SFNClient): Promise<Sample> =>
  new Promise((resolve, reject) => {
    const command = new SendTaskHeartbeatCommand({ taskToken: "" })
    command.middlewareStack.add(
      (_, context) => async (args) => {
        resolve({ request: args.request as HttpRequest, authScheme: context.endpointV2?.properties?.authSchemes?.[0] })
        return { output: { $metadata: {} }, response: {} }
      },
      { step: "build", priority: "low" }
    )
    client.send(command).catch(reject)
  })

const parse = ({ body, statusCode }: Response): Reply & Record<string, unknown> => {
  try {
    return body.length === 0 ? {} : Object(JSON.parse(body.toString()))
  } catch (error) {
    throw Object.assign(error as Error, { $metadata: { httpStatusCode: statusCode } })
  }
}

const refusalIn = (response: Response): SFNServiceException => {
  const { headers, statusCode } = response
  const { __type: type, code, Message, message = Message } = parse(response)
  // The name may come as `namespace#Name:detail`.
  const name = String(headers["x-amzn-errortype"] ?? code ?? type ?? "Unknown").split(/[,:]/)[0]!
  return new SFNServiceException({
    name: name.slice(name.indexOf("#") + 1),
    message: typeof message === "string" ? message : `HTTP ${statusCode}`,
    $fault: statusCode < 500 ? "client" : "server",
    $metadata: { httpStatusCode: statusCode, requestId: String(headers["x-amzn-requestid"] ?? "") }
  })
}
