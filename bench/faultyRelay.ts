/** Passes calls on to a loopback server, and spoils some of them. The local service's own faults leave SQS alone. */
import { once } from "node:events"
import { createServer, request as forward } from "node:http"
import type { AddressInfo } from "node:net"

export const faultyRelay = async (
  target: string,
  share: number
): Promise<{ readonly endpoint: string } & Disposable> => {
  const meets = (): boolean => Math.random() < share
  const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => {
    if (meets()) return void response.writeHead(400).end('{"__type":"com.amazonaws.sqs#RequestThrottled"}')
    if (meets()) return void response.writeHead(500).end('{"__type":"InternalFailure"}')
    if (meets()) return void response.destroy()
    // It is not aborted with its caller, so an aborted receive can still take messages.
    const onward = forward(target, { method: "POST", headers: request.headers }, (reply) => {
      const [isReset, isStalled] = [meets(), meets()]
      if (isReset) response.destroy()
      if (isReset || isStalled || response.destroyed) reply.resume()
      else reply.pipe(response.writeHead(reply.statusCode!, reply.headers))
    })
    request.pipe(onward.on("error", () => response.destroy()))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  return {
    endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    [Symbol.dispose]: () => server.close().closeAllConnections()
  }
}
