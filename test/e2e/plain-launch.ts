import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'

function endWithChildren(pid) {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'])
  else process.kill(-pid, 'SIGKILL')
}

/** Starts the app as a user does, with no test driver attached, and ends it. Gives the milliseconds to its first frontier. */
export async function drawnAfter(command, args, env, cwd = undefined) {
  const started = performance.now()
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env, ELECTRON_ENABLE_LOGGING: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  })
  const closed = once(child, 'close')
  let log = ''
  try {
    await new Promise((resolve, reject) => {
      child.stderr.on('data', (text) => (log += text).includes('Frontier drawn') && resolve(undefined))
      closed.then(() => reject(new Error(`The app ended without drawing a frontier:\n${log}`)), reject)
      setTimeout(() => reject(new Error(`The app drew no frontier:\n${log}`)), 120_000).unref()
    })
    return performance.now() - started
  } finally {
    if (child.exitCode === null && child.signalCode === null) endWithChildren(child.pid)
    await closed
  }
}
