/** The SDK's Node handler allows 50 sockets. Long polls would take them all, and answers would queue behind them. */
import type { Agent } from "node:http"

/** The handler makes its agents lazily, and offers no public way to wait for them. */
interface NodeHandlerInternals {
  readonly configProvider?: Promise<{
    readonly httpsAgent?: Agent
    readonly httpAgentProvider?: () => Promise<Agent>
  }>
}

/** Several consumers can share an agent. The last to leave puts its cap back. */
const lifts = new WeakMap<Agent, { readonly cap: number; users: number }>()

export const liftSocketCap = async (requestHandler: object): Promise<{ readonly restore: () => void }> => {
  const config = await (requestHandler as NodeHandlerInternals).configProvider
  const agents = [config?.httpsAgent, await config?.httpAgentProvider?.()].filter((agent) => agent !== undefined)
  const restores = agents.map((agent) => {
    const lift = lifts.get(agent) ?? { cap: agent.maxSockets, users: 0 }
    lifts.set(agent, lift)
    lift.users++
    agent.maxSockets = Infinity
    return () => {
      if (--lift.users > 0) return
      agent.maxSockets = lift.cap
      lifts.delete(agent)
    }
  })
  return { restore: () => restores.forEach((restore) => restore()) }
}
