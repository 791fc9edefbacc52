/**
 * The wire under the default SDK client. It reads each reply whole and aborts without a signal, which costs less than
 * the SDK's own handler, and it has no socket cap and no timeout of its own.
 */
import * as http from "node:http"
import * as https from "node:https"

/** The parts of the SDK's `HttpRequest` that the four calls use. */
export interface SignedRequest {
  readonly protocol: string
  readonly hostname: string
  readonly port?: number | undefined
  readonly method: string
  readonly path: string
  readonly headers: Readonly<Record<string, string>>
  readonly body?: string | Uint8Array | undefined
}

interface Response {
  readonly statusCode: number | undefined
  readonly headers: http.IncomingHttpHeaders
  readonly body: Buffer
}

// Without a reason Node makes an error for each request, which slows a stop that aborts a thousand.
const abortion = new Error("The call was aborted")

/** One call's way to abort, before its request exists or after. An aborted call never settles. */
export class Exchange {
  aborted = false
  request: http.ClientRequest | undefined

  abort(): void {
    this.aborted = true
    this.request?.destroy(abortion)
  }
}

// `timeout` closes only idle sockets, well before a NAT gateway would drop them in silence.
const agentOptions: http.AgentOptions = { keepAlive: true, timeout: 30_000 }

export class HttpTransport {
  private readonly plain = new http.Agent(agentOptions)
  private readonly secure = new https.Agent(agentOptions)

  send(
    { body, headers, hostname, method, path, port, protocol }: SignedRequest,
    exchange: Exchange
  ): Promise<{ response: Response }> {
    return new Promise((resolve, reject) => {
      if (exchange.aborted) return
      const fail = (error: Error): void => void (exchange.aborted || reject(error))
      const [{ request }, agent] = protocol === "https:" ? [https, this.secure] : [http, this.plain]
      const host = hostname.startsWith("[") ? hostname.slice(1, -1) : hostname
      exchange.request = request({ agent, headers, host, method, path, port }, (reply) => {
        const chunks: Array<Buffer> = []
        reply.on("data", (chunk: Buffer) => chunks.push(chunk))
        reply.on("error", fail)
        reply.on("end", () => {
          // The socket may be carrying another call by the time that this one is aborted.
          exchange.request = undefined
          resolve({ response: { statusCode: reply.statusCode, headers: reply.headers, body: Buffer.concat(chunks) } })
        })
      })
      exchange.request.on("error", fail).end(body)
    })
  }

  close(): void {
    this.plain.destroy()
    this.secure.destroy()
  }
}
