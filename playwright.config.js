import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/playwright",
  forbidOnly: true,
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: {
    viewport: { width: 1400, height: 900 },
    reducedMotion: "reduce",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
