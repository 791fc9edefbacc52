import type { SentError } from "./threadProgram.ts"

/** Puts together what a thread threw. */
export const receiveError = (sent: SentError): Error =>
  "value" in sent ? Object.assign(new Error(String(sent.value)), { stack: "" }) : rebuild(sent)

const receiveCause = (sent: SentError): unknown => ("value" in sent ? sent.value : rebuild(sent))

const rebuild = ({ cause, errors, fields }: Exclude<SentError, { readonly value: unknown }>): Error => {
  const error = Object.assign(
    errors ? new AggregateError(errors.map(receiveCause)) : new Error(),
    { stack: "" },
    fields
  )
  // A cause that is plain data stays so, as the activity's `error` schema may list it.
  const isData = cause !== undefined && "fields" in cause && !("stack" in cause.fields) && "cause" in fields
  return cause === undefined || isData ? error : Object.assign(error, { cause: receiveCause(cause) })
}
