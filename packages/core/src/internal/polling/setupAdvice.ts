import type { ActivityClientError } from "../../ActivityClient.ts"
import { kindOf } from "../errorKinds.ts"

/** An error's message for the log, with what to check if it is a set-up error. */
export const explain = (error: ActivityClientError, call: string): string =>
  kindOf(error) === "setup" || (call === "GetActivityTask" && kindOf(error) === "rejected")
    ? `${error.message.replace(/\.$/, "")}. ${setupAdvice(error, call)}`
    : error.message

/** What to check after a set-up error on the given call. */
export const setupAdvice = (error: ActivityClientError, call: string): string => {
  switch (error.code) {
    case "ActivityDoesNotExist":
    case "InvalidArn":
      return "Check the ARN's region, account and name, and that the activity has been created."
    case "AccessDeniedException":
      return `Check that the IAM policy allows states:${call}.`
    case "KmsAccessDeniedException":
    case "KmsInvalidStateException":
      return "Check that the activity's KMS key is enabled and that the IAM policy allows kms:Decrypt on it."
    case "CredentialsProviderError":
    case "TokenProviderError":
      return "Check that the process has AWS credentials: a role, AWS_PROFILE, or AWS_ACCESS_KEY_ID and its secret."
    default:
      return "Check that the AWS credentials are current and belong to the ARN's account, and any proxy in between."
  }
}
