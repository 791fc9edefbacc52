/** The loop that people write by hand, with the SDK's socket cap lifted. */
import { GetActivityTaskCommand, SendTaskSuccessCommand, SFNClient } from "@aws-sdk/client-sfn"
import { arn, type Contender } from "../work.ts"

export const start: Contender = async ({ config, work, workers }) => {
  const client = new SFNClient({
    ...config,
    requestHandler: { httpAgent: { maxSockets: Infinity }, httpsAgent: { maxSockets: Infinity } }
  })
  const loop = async (workerName: string): Promise<void> => {
    while (true) {
      const { input = "{}", taskToken } = await client.send(
        new GetActivityTaskCommand({ activityArn: arn, workerName })
      )
      if (!taskToken) continue
      const output = JSON.stringify(await work(JSON.parse(input)))
      await client.send(new SendTaskSuccessCommand({ taskToken, output }))
    }
  }
  for (let index = 0; index < workers; index++) void loop(`loop-${index}`)
  return undefined
}
