import { setImmediate } from 'node:timers/promises'
import { userMessageOf } from '@shared/input-error'
import type { Control } from '../solver'
import { JOBS, type FromWorker, type ToWorker } from './jobs'

/** Runs the jobs that a lane sends, which come one at a time. */
export function serveJobs(port: Electron.ParentPort): void {
  const post = (message: FromWorker): void => port.postMessage(message)
  let cancelledId: number | undefined

  async function run({ id, name, input }: Extract<ToWorker, { type: 'run' }>): Promise<void> {
    const control: Control<unknown> = {
      isCancelled: () => cancelledId === id,
      pause: () => setImmediate(),
      onProgress: (output) => post({ id, type: 'progress', output }),
    }
    try {
      const job = JOBS[name] as (input: unknown, control: Control<unknown>) => Promise<unknown>
      post({ id, type: 'done', output: await job(input, control) })
    } catch (error) {
      // A refused allocation ends the process, as a full heap does: only a new one starts with its memory free.
      if (error instanceof RangeError && /allocat|memory/i.test(error.message)) process.exit(1)
      post({ id, type: 'failed', message: userMessageOf(error) })
    }
  }

  port.on('message', ({ data }: { data: ToWorker }) => {
    if (data.type === 'cancel') cancelledId = data.id
    else void run(data)
  })
}
