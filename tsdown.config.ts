import { defineConfig } from "tsdown"

export default defineConfig({
  entry: ["entries/*.ts", "packages/node/src/internal/thread/threadMain.ts"],
  // One file per module keeps stack traces readable, and the thread's entry beside the module that starts it.
  unbundle: true,
  root: ".",
  tsconfig: "tsconfig.build.json",
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true
})
