/** A queue on fauxqs, an SQS that this project did not write, and a Step Functions that takes any token. */
import { buildApp } from "fauxqs"
import { onTestFinished } from "vitest"
import { mockServer } from "#support/wire"

export const startQueue = async (name = "work", Attributes = {}) => {
  const app = buildApp({ logger: false })
  const calls = []
  const faults = { refuse: () => undefined }
  app.addHook("preHandler", async ({ body, headers }, reply) => {
    if (headers["x-test"]) return
    const call = { name: headers["x-amz-target"].split(".")[1], body, authorization: headers.authorization }
    calls.push(call)
    const refusal = faults.refuse(call)
    if (refusal) return reply.code(400).send({ __type: `com.amazonaws.sqs#${refusal}`, message: "No" })
  })
  const endpoint = await app.listen({ host: "127.0.0.1", port: 0 })
  onTestFinished(() => {
    app.server.closeAllConnections()
    return app.close()
  })

  const ask = async (action, payload) => {
    const headers = {
      "content-type": "application/x-amz-json-1.0",
      "x-amz-target": `AmazonSQS.${action}`,
      "x-test": "yes",
      authorization: "AWS4-HMAC-SHA256 Credential=dummy/20200101/eu-west-1/sqs/aws4_request"
    }
    return (await app.inject({ method: "POST", url: "/", headers, payload: JSON.stringify(payload) })).json()
  }
  const create = async (QueueName, Attributes) => {
    const { QueueUrl } = await ask("CreateQueue", { QueueName, Attributes })
    return {
      arn: `arn:aws:sqs:eu-west-1:000000000000:${QueueName}`,
      ask: (action, payload) => ask(action, { QueueUrl, ...payload }),
      send: async (body, more) => {
        const MessageBody = typeof body === "string" ? body : JSON.stringify(body)
        return (await ask("SendMessage", { QueueUrl, MessageBody, ...more })).MessageId
      },
      counts: async () => {
        const { Attributes: counts } = await ask("GetQueueAttributes", { QueueUrl, AttributeNames: ["All"] })
        return { visible: +counts.ApproximateNumberOfMessages, hidden: +counts.ApproximateNumberOfMessagesNotVisible }
      }
    }
  }
  const queue = await create(name, Attributes)
  const isEmpty = async () => Object.values(await queue.counts()).every((count) => count === 0)
  return { ...queue, create, isEmpty, endpoint, faults, calls: (name) => calls.filter((call) => call.name === name) }
}

/** `refuse` gives the error for a call, if it is to have one. Polls stay open unless it gives them a task. */
export const startStepFunctions = async (refuse = () => undefined) => {
  const server = await mockServer((request, response) => {
    const reply = refuse(request)
    if (typeof reply !== "string") return reply ?? (request.call === "GetActivityTask" ? undefined : {})
    response.statusCode = reply === "InternalFailure" ? 500 : 400
    return { __type: reply }
  })
  return { ...server, calls: () => server.requests.map(({ body, call }) => `${call} ${body.taskToken}`) }
}
