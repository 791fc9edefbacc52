/** `effect-sfn/node`: the health server, and handlers that run in a subprocess or a thread. */
export * from "@effect-sfn/node/CommandHandler"
export * from "@effect-sfn/node/Errors"
export type { HealthOptions } from "@effect-sfn/node/HealthOptions"
export * from "@effect-sfn/node/HealthServer"
export type * from "@effect-sfn/node/NodeHandler"
export * from "@effect-sfn/node/ThreadHandler"
