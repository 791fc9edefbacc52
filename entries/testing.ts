/** `effect-sfn/testing`: a local Step Functions, for both APIs. */
export { checkDefinition, checkDefinitionFile } from "@effect-sfn/machine/Check"
export type { CheckFinding, CheckNote, CheckOptions, CheckReport, CheckRule } from "@effect-sfn/machine/Check"
export { DefinitionFileError } from "@effect-sfn/machine/DefinitionFile"
export * from "@effect-sfn/testing/LocalServer"
export type * from "@effect-sfn/testing/Faults"
export * from "@effect-sfn/testing/LocalStepFunctions"
export type * from "@effect-sfn/testing/LocalTask"
export * from "@effect-sfn/testing/runActivity"
