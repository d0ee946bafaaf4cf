import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    // Vitest would leave a core free, and tests of browsers and terminals spend much of their time waiting.
    maxWorkers: availableParallelism() + 1,
    // The time-outs only end a test that hangs. Speed is measured in bench/.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
