/** The test projects. `vitest.config.ts` points Vitest here. */
export const projects = [
  { name: "core", include: ["packages/core/test/**/*.test.ts"] },
  { name: "aws", include: ["packages/aws/test/**/*.test.ts"] },
  { name: "node", include: ["packages/node/test/**/*.test.ts"] },
  { name: "testing", include: ["packages/testing/test/**/*.test.ts"] },
  { name: "integration", include: ["test/*.test.ts", "test/simulation/*.test.ts"] },
  { name: "installed", include: ["test/installed/*.test.ts"], globalSetup: ["test/installed/install.ts"] },
  { name: "independent", include: ["test/independent/*.test.ts"] }
]
