/**
 * esbuild leaves an ES module bundle with a `require` that only throws, unless there is a global one. The AWS SDK and our
 * own CommonJS need it for Node's built-ins, so every module that loads CommonJS first imports this repair.
 */
import { posix } from "node:path"
import type { Rolldown } from "tsdown"

const fileName = "requireInBundles.js"

const source = `import { createRequire } from "node:module";
// Only a bundle gives an ES module a \`require\`, and only one that does not work is replaced.
if (typeof require === "function") {
	try {
		require("node:module");
	} catch {
		globalThis.require = createRequire(import.meta.url);
	}
}
`

const mayLoadCommonJs = /(?:from |import\()"(?:[^"]+\.cjs"|(?!\.|node:|effect\/))/

export const requireInBundles = (): Rolldown.Plugin => ({
  name: "require-in-bundles",
  renderChunk: (code, chunk) => {
    if (!chunk.fileName.endsWith(".js") || !mayLoadCommonJs.test(code)) return null
    const path = posix.relative(posix.dirname(chunk.fileName), fileName)
    return code.replace(/^(#!.*\n)?/, `$1import "${path}";\n`)
  },
  generateBundle() {
    this.emitFile({ type: "asset", fileName, source })
  }
})
