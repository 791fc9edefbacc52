/** What lies between a worker and the task store. Both faces of the service call through it, so they share its faults. */
import { ActivityClientError, type PolledTask } from "@effect-sfn/core/ActivityClient"
import { OptionReader } from "@effect-sfn/core/internal/options/OptionReader"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Predicate from "effect/Predicate"
import type { CallName } from "../Faults.ts"
import { refusal } from "./TaskStore.ts"

export const callNames: ReadonlyArray<CallName> = [
  "GetActivityTask",
  "SendTaskSuccess",
  "SendTaskFailure",
  "SendTaskHeartbeat"
]

const randomFaults = ["throttle", "serverError", "resetBefore", "resetAfter", "stall"] as const

interface FaultSettings {
  readonly rates: ReadonlyArray<readonly [(typeof randomFaults)[number], number]>
  readonly latency: number
  readonly refuseWith: string | undefined
  readonly calls: ReadonlyArray<CallName>
  readonly abortedPollsTakeTasks: boolean
}

export const faultSettings = (faults: unknown): FaultSettings => {
  const keys = [...randomFaults, "latency", "refuseWith", "calls", "abortedPollsTakeTasks"] as const
  const read = new OptionReader(faults, keys, "the local service's faults")
  const isShare = (value: unknown): value is number => typeof value === "number" && value >= 0 && value <= 1
  const isCallList = (value: unknown): value is Array<CallName> =>
    Array.isArray(value) && value.every((name) => callNames.includes(name))
  let total = 0
  const rates = randomFaults.map((fault) => {
    const rate = read.optional(fault, isShare, "a share from 0 to 1") ?? 0
    if ((total += rate) > 1 + 1e-9) read.refuse(fault, "the rates add up to more than 1")
    return [fault, rate] as const
  })
  return {
    rates: rates.filter(([, rate]) => rate > 0),
    latency: read.millis("latency", 0) ?? 0,
    refuseWith: read.text("refuseWith"),
    calls: read.optional("calls", isCallList, `some of ${callNames.join(", ")}`) ?? callNames,
    abortedPollsTakeTasks: read.optional("abortedPollsTakeTasks", Predicate.isBoolean, "true or false") ?? false
  }
}

/** It has no HTTP status, which tells the HTTP face to cut the connection. */
const reset = (): ActivityClientError =>
  new ActivityClientError({ code: "ECONNRESET", message: "The connection was reset" })

type Reply = PolledTask | undefined | void

export class Network {
  faults: FaultSettings
  readonly calls: Record<CallName, number> = {
    GetActivityTask: 0,
    SendTaskSuccess: 0,
    SendTaskFailure: 0,
    SendTaskHeartbeat: 0
  }
  lostToResets = 0
  lostToAbortedPolls = 0
  private readonly random: () => number
  private readonly fork: <A, E>(call: Effect.Effect<A, E>) => Fiber.Fiber<A, E>

  constructor(faults: FaultSettings, random: () => number, fork: Network["fork"]) {
    this.faults = faults
    this.random = random
    this.fork = fork
  }

  carry<A extends Reply>(
    name: CallName,
    call: () => Effect.Effect<A, ActivityClientError>
  ): Effect.Effect<A, ActivityClientError> {
    return Effect.suspend(() => {
      this.calls[name]++
      const { abortedPollsTakeTasks, calls, latency } = this.faults
      const arrive = calls.includes(name) ? this.withFault(Effect.suspend(call)) : Effect.suspend(call)
      const leg = latency > 0 && calls.includes(name) ? Effect.sleep(latency / 2) : undefined
      const trip = leg
        ? Effect.andThen(
            leg,
            Effect.flatMap(Effect.exit(arrive), (reply) => Effect.andThen(leg, reply))
          )
        : arrive
      return abortedPollsTakeTasks && name === "GetActivityTask" ? this.outlivingItsCaller(trip) : trip
    })
  }

  private withFault<A extends Reply>(
    call: Effect.Effect<A, ActivityClientError>
  ): Effect.Effect<A, ActivityClientError> {
    const { rates, refuseWith } = this.faults
    if (refuseWith !== undefined) return Effect.fail(refusal(refuseWith, "Refused by an injected fault"))
    if (rates.length === 0) return call
    let roll = this.random()
    switch (rates.find(([, rate]) => (roll -= rate) < 0)?.[0]) {
      case "throttle":
        return Effect.fail(refusal("ThrottlingException", "Rate exceeded"))
      case "serverError":
        return Effect.fail(refusal("InternalFailure", "An injected server error", 500))
      case "resetBefore":
        return Effect.fail(reset())
      case "resetAfter":
        return Effect.flatMap(
          Effect.orElseSucceed(call, () => undefined),
          (reply) => {
            if (reply) this.lostToResets++
            return Effect.fail(reset())
          }
        )
      case "stall":
        return Effect.never
      case undefined:
        return call
    }
  }

  private outlivingItsCaller<A extends Reply, E>(poll: Effect.Effect<A, E>): Effect.Effect<A, E> {
    const fiber = this.fork(poll)
    const countLoss = () =>
      fiber.addObserver((exit) => {
        if (exit._tag === "Success" && exit.value) this.lostToAbortedPolls++
      })
    return Effect.onInterrupt(Fiber.join(fiber), () => Effect.sync(countLoss))
  }
}
