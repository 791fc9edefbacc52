import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished, vi } from "vitest"

export const keys = (name, id) => `[${name}]\naws_access_key_id = ${id}\naws_secret_access_key = dummy\n`

/** Points the SDK at a credentials file for this test, and gives a way to write it again. */
export const credentialsFile = (content) => {
  const directory = mkdtempSync(join(tmpdir(), "effect-sfn-"))
  const rewrite = (text) => writeFileSync(join(directory, "credentials"), text)
  rewrite(content)
  vi.stubEnv("AWS_SHARED_CREDENTIALS_FILE", join(directory, "credentials"))
  onTestFinished(() => {
    vi.unstubAllEnvs()
    rmSync(directory, { recursive: true })
  })
  return rewrite
}

/** Makes the default profile assume a role at the given STS. */
export const roleProfile = (sts) => {
  credentialsFile(
    `${keys("base", "base")}[default]\nrole_arn = arn:aws:iam::123456789012:role/w\nsource_profile = base\n`
  )
  vi.stubEnv("AWS_ENDPOINT_URL_STS", sts.endpoint)
}
