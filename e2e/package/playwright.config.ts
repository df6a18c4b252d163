import { defineConfig } from '@playwright/test'
import base from '../../playwright.config.js'

export default defineConfig({
  ...base,
  testDir: '.',
  outputDir: '../../test-results/package',
  globalSetup: './pack.ts',
  // A test installs and builds a whole project, and `keystone dev` compiles pages on first visit.
  timeout: 1_200_000,
  expect: { timeout: 120_000 },
  use: { ...base.use, actionTimeout: 120_000, navigationTimeout: 300_000 },
})
