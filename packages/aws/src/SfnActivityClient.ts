/** `ActivityClient` on the AWS SDK. Each call goes to the region in its activity's ARN, and never waits behind a poll. */
import {
  GetActivityTaskCommand,
  SendTaskFailureCommand,
  SendTaskHeartbeatCommand,
  SendTaskSuccessCommand,
  type SFNClient,
  type SFNClientConfig
} from "@aws-sdk/client-sfn"
import { ActivityClient, type ActivityClientError } from "@effect-sfn/core/ActivityClient"
import { parseArn } from "@effect-sfn/core/Arn"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { borrowedConnection, configuredConnection } from "./internal/borrowedConnection.ts"
import type { Command, Connection, Reply } from "./internal/Connection.ts"
import { fromSdkError } from "./internal/sdkError.ts"
import { tunedConnection } from "./internal/tunedConnection.ts"

/**
 * Makes its own SDK clients from `config`, and closes them on release. Credentials and endpoints are found in the SDK's
 * usual places. `region` is not needed, and does not override an ARN's.
 */
export const layer = (config: SFNClientConfig = {}): Layer.Layer<ActivityClient> =>
  Layer.effect(
    ActivityClient,
    make((region) =>
      (config.requestHandler ? configuredConnection : tunedConnection)({ maxAttempts: 1, ...config, region })
    )
  )

/** Uses the given client, and leaves it open. Its socket cap is lifted until the Layer is released. */
export const layerFromClient = (client: SFNClient): Layer.Layer<ActivityClient> =>
  Layer.effect(
    ActivityClient,
    make((region) => borrowedConnection(client, region))
  )

const make = Effect.fnUntraced(function* (
  connect: (region: string) => Connection
): Effect.fn.Return<ActivityClient["Service"], never, Scope.Scope> {
  const byRegion = new Map<string, Connection>()
  const byArn = new Map<string, Connection>()
  yield* Effect.addFinalizer(() =>
    Effect.promise(() => Promise.allSettled([...byRegion.values()].map((each) => each.close())))
  )

  const connectionFor = (arn: string): Connection => {
    const known = byArn.get(arn)
    if (known !== undefined) return known
    // The service names what is wrong with a malformed ARN, in whichever region it is asked.
    const region = parseArn(arn)?.region ?? "us-east-1"
    const connection = byRegion.get(region) ?? connect(region)
    byRegion.set(region, connection)
    byArn.set(arn, connection)
    return connection
  }

  const send = (arn: string, command: () => Command): Effect.Effect<Reply, ActivityClientError> =>
    Effect.callback((resume) => {
      const call = connectionFor(arn).send(command())
      call.reply.then(
        (reply) => resume(Effect.succeed(reply)),
        (error: unknown) => resume(Effect.suspend(() => Effect.fail(fromSdkError(error))))
      )
      return Effect.sync(call.abort)
    })

  return {
    getActivityTask: ({ activityArn, workerName }) =>
      Effect.map(
        send(activityArn, () => new GetActivityTaskCommand({ activityArn, workerName })),
        ({ input, taskToken }) => (taskToken ? { taskToken, input: input ?? "{}" } : undefined)
      ),
    sendTaskSuccess: ({ activityArn, output, taskToken }) =>
      Effect.asVoid(send(activityArn, () => new SendTaskSuccessCommand({ taskToken, output }))),
    sendTaskFailure: ({ activityArn, cause, error, taskToken }) =>
      Effect.asVoid(send(activityArn, () => new SendTaskFailureCommand({ taskToken, error, cause }))),
    sendTaskHeartbeat: ({ activityArn, taskToken }) =>
      Effect.asVoid(send(activityArn, () => new SendTaskHeartbeatCommand({ taskToken })))
  }
})
