import { availableParallelism } from 'node:os'
import { defineConfig } from '@playwright/test'
import { hasDisplay } from './scripts/runtime/electron'

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Windows on one desktop would take each other's focus. Without one, each worker has a virtual display,
  // and the one extra keeps the cores busy while a test waits.
  workers: hasDisplay() ? 1 : availableParallelism() + 1,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: 'list',
})
