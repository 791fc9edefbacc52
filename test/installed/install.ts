/** Installs the packed tarball with npm, in an empty folder outside the checkout, and offline: dependencies are linked. */
import { execFileSync } from "node:child_process"
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"

const root = join(import.meta.dirname, "../..")

export default ({ provide }) => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "effect-sfn-")))
  const npm = (cwd, ...args) =>
    execFileSync("npm", [...args, "--ignore-scripts", "--offline", "--loglevel=error"], { cwd, encoding: "utf8" })
  const tarball = join(folder, npm(root, "pack", "--pack-destination", folder).trim().split("\n").at(-1))

  const link = (name, from = root) => [name, `file:${realpathSync(join(from, "node_modules", name))}`]
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
  const needed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
  const links = [...needed, "@types/node", "@effect/vitest", "vitest"].map((name) => link(name))
  const dependencies = Object.fromEntries([
    ...links,
    ...["zod", "prom-client"].map((name) => link(name, join(root, "test"))),
    ["effect-sfn", `file:${tarball}`]
  ])
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", dependencies }))
  npm(folder, "install", "--no-audit", "--no-fund", "--legacy-peer-deps")
  cpSync(join(root, "test/fixtures/consumer"), folder, { recursive: true })

  provide("installed", { folder, tarball, bin: join(folder, "node_modules/.bin/effect-sfn") })
  return () => rmSync(folder, { recursive: true })
}
