// The entry point of a utility process. It runs one job at a time.
import { setImmediate } from 'node:timers/promises'
import { userMessageOf } from '@shared/input-error'
import type { Control } from '../solver'
import { JOBS, type FromWorker, type ToWorker } from './jobs'

let cancelledId: number | undefined

function post(message: FromWorker): void {
  process.parentPort.postMessage(message)
}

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

process.parentPort.on('message', ({ data }: { data: ToWorker }) => {
  if (data.type === 'cancel') cancelledId = data.id
  else void run(data)
})
