import { spawnSync } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { productName, version } from '../../package.json'

/** What Chromium says as it aborts, with a helper that is not setuid root and with none. */
const NO_SANDBOX = /SUID sandbox helper binary|No usable sandbox/
/** The trial takes a fraction of a second; one that hangs has at least got past the sandbox. */
const TRIAL_SECONDS = 10

/** Starts an app that ends at once, and gives what Electron complained of. */
function trialStart(electron: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  try {
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ productName, version, main: 'index.js' }))
    writeFileSync(join(folder, 'index.js'), 'process.exit(0)')
    const { stderr } = spawnSync(electron, [folder], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
      timeout: TRIAL_SECONDS * 1000,
      killSignal: 'SIGKILL',
    })
    return stderr ?? ''
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/**
 * On Linux the sandbox needs user namespaces or a setuid helper. Ubuntu grants namespaces program by
 * program, so only Electron itself can tell whether it has them. Throws the remedy if it has neither.
 */
export function checkSandbox(electron: string): void {
  if (process.platform !== 'linux' || !NO_SANDBOX.test(trialStart(electron))) return
  const helper = join(dirname(realpathSync(electron)), 'chrome-sandbox')
  const quoted = `'${helper.replaceAll("'", "'\\''")}'`
  throw new Error(
    [
      "Electron's sandbox cannot start: this system restricts user namespaces, as Ubuntu does from 24.04 on,",
      "and the sandbox's helper is not set up. Run this, and then try again:",
      `  sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}`,
      'It is needed again whenever Electron is reinstalled, as by "npm ci". docs/install.md has a lasting remedy.',
    ].join('\n'),
  )
}
