/**
 * Joins the two builds. The promise API and the CLI show no Effect, so their ES modules lead to the inlined build, which
 * loads faster. The Effect API is of no use with any Effect but the app's, so its CommonJS file leads the other way.
 */
import type { Rolldown } from "tsdown"

export const delegateToInlined = (folder: string): Rolldown.Plugin => ({
  name: "delegate-to-inlined",
  resolveId: {
    order: "pre",
    filter: { id: /^@effect-sfn\/cli\/main$/ },
    handler: () => ({ id: `../${folder}/cli.cjs`, external: "absolute" })
  },
  renderChunk: (_code, { exports, fileName }) =>
    fileName === "entries/promise.js" ? `export { ${exports.join(", ")} } from "../${folder}/promise.cjs";` : null,
  generateBundle() {
    const source = `module.exports = require("../entries/index.js");\n`
    this.emitFile({ type: "asset", fileName: `${folder}/index.cjs`, source })
  }
})
