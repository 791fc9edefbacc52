#!/usr/bin/env node
import { createRequire } from "node:module"
import { main } from "@effect-sfn/cli/main"

const { version } = createRequire(import.meta.url)("effect-sfn/package.json") as { readonly version: string }

process.exitCode = await main(process.argv.slice(2), version)
