import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e/browser',
  outputDir: 'test-results/browser', // emptied at the start, while the package tests may be running
  globalSetup: './e2e/support/browser-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Each has a browser and servers of its own, and one alone waits for much of the time.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1280, height: 900 },
    screenshot: 'only-on-failure',
    actionTimeout: 30_000,
  },
})
