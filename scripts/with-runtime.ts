// Runs a command with Electron, SQLite and a display ready: `with-runtime.ts playwright test`.
import { spawnSync } from 'node:child_process'
import { ensureDebianPackages, PDF_TOOLS, VIRTUAL_DISPLAY } from './runtime/debian'
import { hasDisplay, prepareElectron } from './runtime/electron'
import { checkSandbox } from './runtime/sandbox'
import { isRoot, notice } from './runtime/shell'
import { ensureSqliteBinding } from './runtime/sqlite-binding'

try {
  const root = process.cwd()
  ensureDebianPackages([...PDF_TOOLS, ...(hasDisplay() ? [] : VIRTUAL_DISPLAY)])
  const electron = prepareElectron(root)
  ensureSqliteBinding(root, Number(process.versions.napi))
  // Unit tests open no window.
  if (!isRoot && process.argv[2] !== 'vitest') checkSandbox(electron)
  // Playwright's workers open a display each.
  const needsDisplay = process.argv[2] === 'node' && !hasDisplay()
  const display = !needsDisplay
    ? []
    : ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24']
  const [command, ...args] = display.concat(process.argv.slice(2))
  const result = spawnSync(command, args, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, AUCTION_FRONTIER_ELECTRON: electron },
  })
  if (result.error) throw result.error
  process.exitCode = result.status ?? 1
} catch (error) {
  notice((error as Error).message)
  process.exitCode = 1
}
