/** `node moto.mjs MOTO_SERVER`: a state machine and a queue on moto, and `effect-sfn exec` as their worker. */
import assert from "node:assert"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { createServer } from "node:net"
import { setTimeout as sleep } from "node:timers/promises"
import { fileURLToPath } from "node:url"
import { SFN } from "@aws-sdk/client-sfn"
import { SQS } from "@aws-sdk/client-sqs"

const probe = createServer().listen(0, "127.0.0.1")
await once(probe, "listening")
const { port } = probe.address()
await once(probe.close(), "close")

const [endpoint, region] = [`http://127.0.0.1:${port}`, "us-east-1"]
const credentials = { accessKeyId: "dummy", secretAccessKey: "dummy" }
const env = {
  PATH: process.env.PATH,
  MOTO_PORT: String(port),
  AWS_ENDPOINT_URL: endpoint,
  AWS_ACCESS_KEY_ID: "dummy",
  AWS_SECRET_ACCESS_KEY: "dummy",
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null"
}

process.on("SIGTERM", () => process.exit(1))
const launch = (command, args, stdio) => {
  const child = spawn(command, args, { env, stdio })
  process.on("exit", () => child.kill("SIGKILL"))
  return child
}

const until = async (get) => {
  for (; ; await sleep(100)) {
    const value = await get()
    if (value) return value
  }
}

launch(process.argv[2], ["-H", "127.0.0.1", "-p", String(port)], "ignore").unref()
const body = JSON.stringify({ stepfunctions: { execute_state_machine: true } })
const headers = { "content-type": "application/json" }
await until(() => fetch(`${endpoint}/moto-api/config`, { method: "POST", headers, body }).catch(() => undefined))

const [sfn, sqs] = [SFN, SQS].map((Client) => new Client({ credentials, endpoint, region }))
const { QueueUrl } = await sqs.createQueue({ QueueName: "charges", Attributes: { VisibilityTimeout: "1" } })
const attributes = async () => (await sqs.getQueueAttributes({ QueueUrl, AttributeNames: ["All"] })).Attributes

const callback = (amount) => ({
  Type: "Task",
  Resource: "arn:aws:states:::sqs:sendMessage.waitForTaskToken",
  Parameters: { QueueUrl, MessageBody: { "TaskToken.$": "$$.Task.Token", amount } },
  HeartbeatSeconds: 60
})
const States = {
  Charge: { ...callback(5), ResultPath: "$.charge", Next: "Refund" },
  Refund: {
    ...callback(-1),
    Catch: [{ ErrorEquals: ["CommandFailedError"], ResultPath: "$.refund", Next: "Done" }],
    Next: "Done"
  },
  Done: { Type: "Succeed" }
}
const { stateMachineArn } = await sfn.createStateMachine({
  name: "charge",
  roleArn: "arn:aws:iam::123456789012:role/machine",
  definition: JSON.stringify({ StartAt: "Charge", States })
})

// The program outlasts the queue's visibility timeout, and a second worker is free to take a copy.
const program = 'input=$(cat); sleep 2; case "$input" in *-1*) exit 3 ;; *) echo "$input" ;; esac'
const bin = fileURLToPath(new URL("../../dist/entries/bin.js", import.meta.url))
const flags = ["--activity", (await attributes()).QueueArn, "--workers", "2", "--heartbeat", "1s"]
const worker = launch(process.execPath, [bin, "exec", ...flags, "--", "sh", "-c", program], "inherit")

const { executionArn } = await sfn.startExecution({ stateMachineArn, name: "one", input: "{}" })
const { output, status } = await until(async () => {
  const execution = await sfn.describeExecution({ executionArn })
  return execution.status !== "RUNNING" && execution
})
assert.strictEqual(status, "SUCCEEDED")
const { charge, refund } = JSON.parse(output)
assert.deepStrictEqual([charge, refund.Error], [{ amount: 5 }, "CommandFailedError"])

worker.kill("SIGTERM")
assert.deepStrictEqual(await once(worker, "exit"), [0, null])
const left = await attributes()
assert.deepStrictEqual([left.ApproximateNumberOfMessages, left.ApproximateNumberOfMessagesNotVisible], ["0", "0"])
console.log("moto: the execution got a result, caught a failure by name, and left the queue empty")
process.exit(0)
