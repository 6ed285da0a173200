import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { ELECTRON_LIBRARIES, ensureDebianPackages } from './debian'
import { FALLBACK_VERSION, fallbackElectron } from './fallback-electron'
import { notice, run } from './shell'
import { ensureSqliteBinding } from './sqlite-binding'

/** Loading the `electron` package downloads the runtime if need be, and gives its path. */
function officialElectron(root: string): string | undefined {
  const result = spawnSync(process.execPath, ['-p', 'require("electron")'], { cwd: root, encoding: 'utf8' })
  const path = result.stdout.trim().split('\n').at(-1)
  return result.status === 0 && path && existsSync(path) ? path : undefined
}

function chooseElectron(root: string): string {
  const chosen = process.env.AUCTION_FRONTIER_ELECTRON ?? officialElectron(root)
  if (chosen) return chosen
  notice(`Official Electron could not be downloaded; using Electron ${FALLBACK_VERSION} instead.`)
  return fallbackElectron()
}

export function runtimeVersion(electron: string, component: 'napi' | 'electron'): string {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  return run(electron, ['-p', `process.versions.${component}`], { env }).trim()
}

/** Gets everything that the app at `root` needs to run, and returns the Electron executable. */
export function prepareElectron(root: string): string {
  ensureDebianPackages(ELECTRON_LIBRARIES)
  const electron = chooseElectron(root)
  ensureSqliteBinding(root, Number(runtimeVersion(electron, 'napi')))
  return electron
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}
