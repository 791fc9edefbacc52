/** The commands that need no AWS account. */
import { check } from "./check.ts"
import { run } from "./run.ts"
import { tryOnce } from "./try.ts"

export const localCommands = [tryOnce, run, check] as const
