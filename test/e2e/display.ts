import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** Large enough for every window that a test asks for. */
const SCREEN = '1920x1200x24'

/** Gives this process and its children a virtual display of their own, until the returned function is called. */
export async function openDisplay() {
  // Xvfb picks a free number, and prints it once it is ready. A reset between two launches could refuse the second.
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', SCREEN, '-nolisten', 'tcp', '-noreset'])
  let log = ''
  server.stderr.on('data', (text) => (log += text))
  const closed = once(server, 'close')
  const number = await new Promise((resolve, reject) => {
    server.stdout.once('data', (text) => resolve(parseInt(text)))
    closed.then(() => reject(new Error(`Xvfb ended before it was ready:\n${log}`)), reject)
  })
  process.env.DISPLAY = `:${number}`
  return async () => {
    delete process.env.DISPLAY
    server.kill()
    await closed
  }
}
