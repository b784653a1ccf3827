import { defineConfig } from "vitest/config";

export default defineConfig({
  // Generous, because some tests start a browser or install a package on a small machine.
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 120_000 },
});
