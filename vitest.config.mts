import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@shared': resolve('src-shared') } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000 },
})
