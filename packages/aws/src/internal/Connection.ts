import type {
  GetActivityTaskCommand,
  GetActivityTaskOutput,
  SendTaskFailureCommand,
  SendTaskHeartbeatCommand,
  SendTaskSuccessCommand,
  SFNClient
} from "@aws-sdk/client-sfn"

export type Command =
  | GetActivityTaskCommand
  | SendTaskSuccessCommand
  | SendTaskFailureCommand
  | SendTaskHeartbeatCommand

/** Only a poll's reply holds anything. */
export type Reply = GetActivityTaskOutput

export interface Call {
  readonly reply: Promise<Reply>
  readonly abort: () => void
}

/** An SDK client for one region. */
export interface Connection {
  readonly send: (command: Command) => Call
  readonly close: () => Promise<void>
}

/** `send` cannot take a union of commands, although it treats them all alike. */
export const sendWith = (
  client: SFNClient,
  command: Command,
  options?: { readonly abortSignal: AbortSignal; readonly requestTimeout: number }
): Promise<Reply> => client.send(command as GetActivityTaskCommand, options)
