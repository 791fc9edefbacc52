/** Writes the licence of each package that the build inlines, and points to it from each file that holds its code. */
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import type { Rolldown } from "tsdown"

const fileName = "THIRD_PARTY_NOTICES.md"

const packagesIn = (moduleIds: ReadonlyArray<string>): ReadonlyArray<string> => {
  const folders = moduleIds.flatMap((id) => /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? [])
  return [...new Set(folders)].sort()
}

const titleOf = (folder: string): string => {
  const { license, name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"))
  return `${name} ${version} (${license})`
}

const noticeOf = (folder: string): string => {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice|third.party)/i.test(name))
  if (files.length === 0) throw new Error(`${titleOf(folder)} is inlined, and has no licence file`)
  const texts = files.sort().map((name) => `~~~~text\n${readFileSync(join(folder, name), "utf8").trim()}\n~~~~`)
  return [`## ${titleOf(folder)}`, ...texts].join("\n\n")
}

export const licenceNotices = (): Rolldown.Plugin => ({
  name: "licence-notices",
  banner: ({ moduleIds }) => {
    const titles = packagesIn(moduleIds).map(titleOf).join(", ")
    return titles && `/*! Holds code of ${titles}. The licences are in effect-sfn's ${fileName}. */`
  },
  generateBundle(_options, bundle) {
    const moduleIds = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))
    const parts = ["# Third-party notices", "The files in this folder hold code of these packages."]
    const source = `${[...parts, ...packagesIn(moduleIds).map(noticeOf)].join("\n\n")}\n`
    this.emitFile({ type: "asset", fileName, source })
  }
})
