import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { isRoot, notice, run } from './shell'

export const ELECTRON_LIBRARIES: string[] = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1']
export const VIRTUAL_DISPLAY: string[] = ['xvfb', 'xauth']
export const COMPILERS: string[] = ['gcc', 'g++']
/** The tests read exported PDFs back, names in Chinese included. */
export const PDF_TOOLS: string[] = ['poppler-utils', 'fonts-wqy-microhei']

function isInstalled(name: string): boolean {
  // Newer releases renamed some libraries with a t64 suffix.
  return [name, `${name}t64`].some((candidate) =>
    spawnSync('dpkg-query', ['-W', '-f=${Status}', candidate], { encoding: 'utf8' }).stdout?.includes(
      'ok installed',
    ),
  )
}

/** Where a library was renamed, apt may refuse its old name: Ubuntu 24.04 has two providers of libasound2. */
export function installableName(name: string): string {
  const { stdout } = spawnSync('apt-cache', ['show', `${name}t64`], { encoding: 'utf8' })
  return stdout?.split('\n').includes(`Package: ${name}t64`) ? `${name}t64` : name
}

/** On Debian and its kin: installs what is missing when root, else fails with the command to run. */
export function ensureDebianPackages(names: string[]): void {
  if (!existsSync('/etc/debian_version')) return
  const missing = names.filter((name) => !isInstalled(name))
  if (missing.length === 0) return
  if (!isRoot) {
    throw new Error(
      `Some system packages are missing. Install them with:\n  sudo apt-get update && sudo apt-get install -y ${missing.map(installableName).join(' ')}`,
    )
  }
  notice(`Installing ${missing.join(', ')}…`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  run('apt-get', ['update'], { env })
  run('apt-get', ['install', '-y', '--no-install-recommends', ...missing.map(installableName)], { env })
}
