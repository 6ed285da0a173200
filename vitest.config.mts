import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These stand in for Electron or the file system, so each file needs modules of its own. */
const MOCKING = ['test/{state,desktops}/**/*.test.ts']
/** `npm run check` leaves these out: they solve or score thousands of markets, or need the build. */
const SLOW = [
  'test/solver/**/*.test.ts',
  'test/model/{advice,grid}.test.ts',
  'test/files/{*command-line,build-output}.test.ts',
]

export default defineConfig({
  resolve: { alias: { '@shared': resolve('src-shared') } },
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Exact arithmetic makes much short-lived garbage, which a larger young generation collects for less.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    projects: [
      { extends: true, test: { name: 'mocking', include: MOCKING } },
      { extends: true, test: { name: 'slow', include: SLOW, isolate: false } },
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: [...MOCKING, ...SLOW],
          isolate: false,
        },
      },
    ],
  },
})
