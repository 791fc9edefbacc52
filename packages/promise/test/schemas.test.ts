import { runInNewContext } from "node:vm"
import { runActivityPromise } from "effect-sfn/testing"
import { expect, it, vi } from "vitest"
import { z } from "zod"
import { arn } from "#support/harness"

const handler = ({ input }) => input

// Vitest fails the run on an unhandled rejection.
it.each([
  ["input", "InvalidTaskInputError"],
  ["output", "InvalidTaskOutputError"]
])("an async Zod check of the %s runs once, and its rejection fails the task", async (side, error) => {
  const check = vi.fn(() => {})
  const schema = z.object({
    id: z.string().refine(async () => {
      check()
      throw new Error("The database is down")
    })
  })
  expect(await runActivityPromise({ arn, handler, [side]: schema }, { id: "a" })).toMatchObject({
    error,
    cause: expect.stringContaining("The database is down")
  })
  expect(check).toHaveBeenCalledOnce()
})

it("waits for a schema whose promise is another realm's", async () => {
  const validate = runInNewContext("async () => ({ issues: [{ message: 'Refused' }] })")
  const input = { "~standard": { version: 1, vendor: "mine", validate } }
  expect(await runActivityPromise({ arn, handler, input }, {})).toMatchObject({ error: "InvalidTaskInputError" })
})
