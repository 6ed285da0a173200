import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('\\npeak', process.resourceUsage().maxRSS))`

/** Runs the built command on one file, in a fresh process. */
export function runCommand(verb, name, content, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  try {
    const path = join(folder, name)
    writeFileSync(path, content)
    const started = performance.now()
    const args = ['--import', REPORT_PEAK, 'out/main/bin.js', verb, path, ...flags]
    // Linux counts the parent's memory in a child's peak, so a small shell stands between the two.
    const [command, ...rest] =
      process.platform === 'linux'
        ? ['sh', '-c', '"$@"; exit $?', 'sh', process.execPath, ...args]
        : [process.execPath, ...args]
    const { status, stdout, stderr } = spawnSync(command, rest, { encoding: 'utf8', maxBuffer: 1 << 28 })
    const megabytes = Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1000
    return { status, stdout, stderr, megabytes, milliseconds: performance.now() - started }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
