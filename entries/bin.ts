#!/usr/bin/env node
import { main } from "@effect-sfn/cli/main"
import manifest from "../package.json" with { type: "json" }

// No top-level await, which a CommonJS bundle cannot hold.
void main(process.argv.slice(2), manifest.version).then((code) => (process.exitCode = code))
