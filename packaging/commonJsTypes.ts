/**
 * Copies the declarations for CommonJS. They name Effect's own types, so that both APIs keep theirs, and
 * `resolution-mode` lets TypeScript 5 find those under any `moduleResolution`.
 */
import { posix } from "node:path"
import type { Rolldown } from "tsdown"

const mode = `{ "resolution-mode": "import" }`

const toCommonJs = (code: string): string =>
  code
    .replace(/((?:from |import\(|import )"\.[^"]*)\.js"/g, `$1.cjs"`)
    .replace(/^(import|export) (?:type )?(.+ from "effect\/[^"]+")/gm, `$1 type $2 with ${mode}`)
    .replace(/import\(("effect\/[^"]+")\)/g, `import($1, { with: ${mode} })`)

export const commonJsTypes = (folder: string): Rolldown.Plugin => ({
  name: "commonjs-types",
  generateBundle: {
    order: "post",
    handler(_options, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type !== "chunk" || !name.endsWith(".d.ts")) continue
        const copy = `types/${name.replace(/\.d\.ts$/, "")}`
        this.emitFile({ type: "asset", fileName: `${folder}/${copy}.d.cts`, source: toCommonJs(file.code) })
        if (posix.dirname(name) !== "entries") continue
        const source = `export * from "./${copy}.cjs";\n`
        this.emitFile({ type: "asset", fileName: `${folder}/${posix.basename(copy)}.d.cts`, source })
      }
    }
  }
})
