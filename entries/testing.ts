/** `effect-sfn/testing`: a local Step Functions, for both APIs. */
export * from "@effect-sfn/testing/LocalServer"
export type * from "@effect-sfn/testing/Faults"
export * from "@effect-sfn/testing/LocalStepFunctions"
export type * from "@effect-sfn/testing/LocalTask"
export * from "@effect-sfn/testing/runActivity"
