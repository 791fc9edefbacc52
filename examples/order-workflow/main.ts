/** `npm start`: five orders go through `effect-sfn run`, with state-machine.json as the machine and worker.ts as the worker. */
import { spawnSync } from "node:child_process"
import { fileURLToPath } from "node:url"

const bin = fileURLToPath(new URL("dist/entries/bin.js", import.meta.resolve("effect-sfn/package.json")))

const order = (title: string, orderId: string, card: string, ...drill: ReadonlyArray<string>): void => {
  const input = JSON.stringify({ orderId, card })
  const args = ["run", "state-machine.json", "--input", "-", ...drill, "--"]
  console.log(`\n${title}\n$ echo '${input}' | effect-sfn ${args.join(" ")} node worker.ts\n`)
  const { status } = spawnSync(process.execPath, [bin, ...args, process.execPath, "worker.ts"], {
    cwd: import.meta.dirname,
    input,
    // The timeline is on stderr, and here it is the point.
    stdio: ["pipe", process.stdout, process.stdout]
  })
  if (status !== 0) process.exit(status ?? 1)
}

console.log("An order workflow on a local Step Functions. No AWS account is involved.")
order("1. A success", "1001", "good")
order("2. A failure that Retry gets past", "1002", "unlucky")
order("3. A failure that Catch handles", "1003", "expired")
order("4. Stopping the worker in the middle of a charge, as a deploy does", "1004", "slow", "--stop", "Charge")
order("5. Killing the worker in the middle of a charge, as a crash does", "1005", "slow", "--kill", "Charge")
console.log("\nStopped. Every order came to an end. To try your own workflow, see docs/crash-testing.md.")
