import { defineConfig } from '@playwright/test'
import base from '../../playwright.config.js'

export default defineConfig({
  ...base,
  testDir: '.',
  outputDir: '../../test-results/package',
  globalSetup: './pack.ts',
  // The longest start first, so that both workers end at about the same time.
  projects: [
    { name: 'core 8', testIgnore: 'classic.spec.ts' },
    { name: 'classic', testMatch: 'classic.spec.ts', fullyParallel: true },
  ],
  // A test installs and builds a whole project, and `keystone dev` compiles pages on first visit.
  timeout: 1_200_000,
  expect: { timeout: 120_000 },
  use: { ...base.use, actionTimeout: 120_000, navigationTimeout: 300_000 },
})
