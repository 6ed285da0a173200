import { join } from 'node:path'
import { utilityProcess, type UtilityProcess } from 'electron'
import type { FromWorker, JobInput, JobName, JobOutput, JobProgress, ToWorker } from './jobs'

/** A cancelled job that has not answered by then is answered without it; its last progress stands. */
const ANSWER_MILLISECONDS = 50
/** One that is still busy by then, inside HiGHS perhaps, loses its process. */
const KILL_MILLISECONDS = 700
const STOPPED =
  'The solver stopped unexpectedly, perhaps for lack of memory. Nothing was lost; try again, or with a coarser precision.'

export interface JobResult<Output> {
  /** Undefined if the job was cancelled, and had nothing newer than its last progress. */
  output?: Output
  wasCancelled: boolean
}

interface JobOptions<Name extends JobName> {
  /** Cancels the job. */
  signal?: AbortSignal
  onProgress?(output: JobProgress<Name>): void
}

interface Job {
  request: Extract<ToWorker, { type: 'run' }>
  result: JobResult<unknown>
  timers: NodeJS.Timeout[]
  onProgress?: (output: never) => void
  resolve(result: JobResult<unknown>): void
  reject(error: Error): void
}

/** A queue of jobs on one utility process, which is started when needed and again if it dies. */
export class Lane {
  private worker?: UtilityProcess
  private running?: Job
  private waiting: Job[] = []
  private lastId: number = 0

  constructor(private readonly serviceName: string) {}

  /** Starts the process ahead of its first job. */
  warmUp(): UtilityProcess {
    if (this.worker) return this.worker
    const worker = utilityProcess.fork(join(__dirname, 'worker.js'), [], { serviceName: this.serviceName })
    worker.on('message', (message: FromWorker) => this.receive(message))
    // The exit code says nothing reliable: an exit without a result is a failure.
    const onEnd = (): unknown => this.worker === worker && this.lose()
    worker.once('exit', onEnd)
    // Sent on a fatal error of V8, such as a full heap. With no listener, the main process would throw.
    worker.on('error', onEnd)
    return (this.worker = worker)
  }

  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { signal, onProgress }: JobOptions<Name> = {},
  ): Promise<JobResult<JobOutput<Name>>> {
    return new Promise((resolve, reject) => {
      const request = { type: 'run', id: ++this.lastId, name, input } as const
      const job = { request, result: { wasCancelled: false }, timers: [], onProgress, resolve, reject } as Job
      signal?.addEventListener('abort', () => this.cancel(job))
      this.waiting.push(job)
      this.startNext()
    })
  }

  /** The output of a job that ran to its end, or null. */
  async answer<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: JobOptions<Name>,
  ): Promise<NonNullable<JobOutput<Name>> | null> {
    const { output, wasCancelled } = await this.run(name, input, options)
    return wasCancelled ? null : (output ?? null)
  }

  /** A running job still gives its best answer so far. */
  private cancel(job: Job): void {
    if (job !== this.running) {
      this.waiting = this.waiting.filter((other) => other !== job)
      return job.resolve({ wasCancelled: true })
    }
    job.result.wasCancelled = true
    this.worker?.postMessage({ type: 'cancel', id: job.request.id } satisfies ToWorker)
    job.timers = [
      setTimeout(() => job.resolve({ ...job.result }), ANSWER_MILLISECONDS),
      setTimeout(() => this.lose(), KILL_MILLISECONDS),
    ]
  }

  private startNext(): void {
    if (this.running) return
    this.running = this.waiting.shift()
    if (this.running) this.warmUp().postMessage(this.running.request)
  }

  private receive(message: FromWorker): void {
    const job = this.running
    if (job?.request.id !== message.id) return
    if (message.type === 'failed') return this.finish(job, new Error(message.message))
    if (message.type === 'progress' && !job.result.wasCancelled)
      return job.onProgress?.(message.output as never)
    job.result.output = message.output
    if (message.type === 'done') this.finish(job)
  }

  private lose(): void {
    const { worker, running } = this
    this.worker = undefined
    worker?.kill()
    if (running) this.finish(running, new Error(STOPPED))
  }

  private finish(job: Job, error?: Error): void {
    job.timers.forEach(clearTimeout)
    if (error && !job.result.wasCancelled) job.reject(error)
    else job.resolve(job.result)
    this.running = undefined
    this.startNext()
  }
}
