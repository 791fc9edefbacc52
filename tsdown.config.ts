import { defineConfig } from "tsdown"

export default defineConfig({
  entry: ["entries/*.ts"],
  // One file per module keeps stack traces readable.
  unbundle: true,
  root: ".",
  tsconfig: "tsconfig.build.json",
  platform: "node",
  target: "node20",
  fixedExtension: false,
  dts: true
})
