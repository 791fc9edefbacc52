/** Real state machines, on an emulator that this project did not write, against the consumer. */
import {
  CreateActivityCommand,
  CreateStateMachineCommand,
  DescribeExecutionCommand,
  SFNClient,
  StartExecutionCommand
} from "@aws-sdk/client-sfn"
import { Effect, Layer, Logger, ManagedRuntime, Schema } from "effect"
import { Activity, ActivityConsumer, SfnActivityClient } from "effect-sfn"
import emulator from "stepfunctions-local"
import { expect, it, onTestFinished } from "vitest"
import { credentials, freePort, mockServer, until } from "#support/wire"

class CardDeclined extends Schema.TaggedError()("CardDeclined", { reason: Schema.String }) {}

const handler = ({ input: { card } }) => {
  if (card === "good") return Effect.succeed({ receipt: "r-1" })
  return Effect.fail(card === "expired" ? new CardDeclined({ reason: card }) : new RangeError("Unknown card"))
}

it("a success, a caught failure and an uncaught one end their executions", async () => {
  const [port, unused, region] = [await freePort(), await mockServer(), "us-east-1"]
  emulator.start({
    port: { port, host: "127.0.0.1" },
    region,
    lambdaEndpoint: unused.endpoint,
    ecsEndpoint: unused.endpoint
  })
  onTestFinished(() => void emulator.stop())
  const config = { endpoint: `http://127.0.0.1:${port}`, region, credentials }
  const sfn = new SFNClient(config)

  const { activityArn: arn } = await sfn.send(new CreateActivityCommand({ name: "charge" }))
  const definition = JSON.stringify({
    StartAt: "Charge",
    States: {
      Charge: { Type: "Task", Resource: arn, Catch: [{ ErrorEquals: ["CardDeclined"], Next: "Apologise" }], End: true },
      Apologise: { Type: "Pass", Result: { apologised: true }, End: true }
    }
  })
  const roleArn = "arn:aws:iam::0123456789:role/unused"
  const { stateMachineArn } = await sfn.send(new CreateStateMachineCommand({ name: "orders", definition, roleArn }))

  const runtime = ManagedRuntime.make(
    ActivityConsumer.layer({ activities: [Activity.make({ arn, handler, error: CardDeclined })] }).pipe(
      Layer.provide([SfnActivityClient.layer(config), Logger.layer([])])
    )
  )
  onTestFinished(() => runtime.dispose())
  await runtime.context()

  const execute = async (card) => {
    const { executionArn } = await sfn.send(
      new StartExecutionCommand({ stateMachineArn, input: JSON.stringify({ card }) })
    )
    const describe = () => sfn.send(new DescribeExecutionCommand({ executionArn }))
    await until(async () => (await describe()).status !== "RUNNING")
    return describe()
  }
  expect(await execute("good")).toMatchObject({ status: "SUCCEEDED", output: '{"receipt":"r-1"}' })
  expect(await execute("expired")).toMatchObject({ status: "SUCCEEDED", output: '{"apologised":true}' })
  expect(await execute("unknown")).toMatchObject({ status: "FAILED" })
})
