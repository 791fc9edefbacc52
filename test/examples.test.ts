import { join } from "node:path"
import { expect, it } from "vitest"
import { arn } from "#support/harness"
import { environmentFor, launch, root } from "#support/processes"
import { localServer } from "#support/wire"

const example = (file, env) => launch(process.execPath, [join(root, "examples", file)], { env })

it.each([
  [
    "order-workflow/main.ts",
    /receipt-1001.*failed +GatewayBusy.*receipt-1002.*failed +CardDeclined.*released.*Stopping.*receipt-1004.*SIGKILL.*skipped.*receipt-1005.*Stopped/s
  ],
  ["effect-app.ts", /Serving.*Sent a welcome to new@example.com.*sent: true/s],
  ["run-fork.ts", /Interrupting.*pages: 12/s],
  ["events.ts", /1 worker:starting.*task:received.*task:success.*worker:stopped/s],
  ["plain-node.ts", /200\/cat.png.*InvalidTaskInputError.*width.*ended in failure/s],
  ["queue-worker.ts", /has \{ order: 1001 \}.*ended: abandoned.*INV-1001/s],
  ["thread/main.ts", /primes: 664579/]
])(
  "%s runs, and exits by itself",
  async (file, story) => {
    expect(await example(file).ended).toMatchObject({ code: 0, stdout: expect.stringMatching(story) })
  },
  180_000
)

it("aws-worker.ts takes its ARN and the SDK's settings from the environment, and stops on SIGTERM", async () => {
  const local = await localServer()
  const worker = example("aws-worker.ts", { ...environmentFor(local), ACTIVITY_ARN: arn })
  expect(await local.execute(arn, { name: "world" })).toMatchObject({ output: { greeting: "Hello, world" } })
  worker.child.kill("SIGTERM")
  // `runMain` reports an interruption this way.
  expect(await worker.ended).toMatchObject({ code: 130, stderr: "" })
})
