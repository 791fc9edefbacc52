/** step-function-worker 2.1.0, with keep-alive on. */
import * as http from "node:http"
import * as https from "node:https"
import { createRequire } from "node:module"
import { arn, type Answer, type Contender, type Job } from "../work.ts"

const Worker = createRequire(import.meta.url)("step-function-worker") as new (options: object) => object

export const start: Contender = async ({ config, work, workers }) =>
  void new Worker({
    activityArn: arn,
    workerName: "peer",
    concurrency: workers,
    awsConfig: {
      ...config,
      httpOptions: { agent: new (config.endpoint.startsWith("https") ? https : http).Agent({ keepAlive: true }) }
    },
    logger: { ...console, debug: () => {}, info: () => {} },
    fn: async (job: Job, done: (error: null, answer: Answer) => void) => done(null, await work(job))
  })
