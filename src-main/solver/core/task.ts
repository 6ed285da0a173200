/** Work that pauses at each `yield`, where it may be resumed or dropped. */
export type Steps<T = void> = Generator<void, T>

/** A computation that has a proved answer at every pause. */
export interface Task<T> {
  steps(): Steps
  answer(): T
}

export interface Control<T> {
  /** Seconds after which the answer so far is returned. */
  timeLimit?: number
  isCancelled?: () => boolean
  /** Lets the host handle messages, such as a cancel. */
  pause?: () => Promise<void>
  onProgress?: (answer: T) => void
}

export class Clock {
  /** Something that a step began, and that the next step must wait for. */
  awaited?: Promise<void>
  private readonly started: number = performance.now()

  constructor(private readonly limit: number = Infinity) {}

  get seconds(): number {
    return (performance.now() - this.started) / 1000
  }

  get secondsLeft(): number {
    return this.limit - this.seconds
  }
}

/** The work needed is past what may be spent. The message says what to try instead. */
export class BudgetError extends Error {}

/** Seconds between pauses: a cancel feels instant, and pausing costs little. */
const PAUSE_EVERY = 0.01
/** Seconds until the first report: within one frame of the screen. */
const FIRST_REPORT = 0.012
/** The least seconds between reports. A chart redrawn more often tells no more. */
const REPORT_EVERY = 0.1

export async function runTask<T>(task: Task<T>, clock: Clock, control: Control<T>): Promise<T> {
  const steps = task.steps()
  let nextPause = PAUSE_EVERY
  let nextReport = FIRST_REPORT
  try {
    while (!steps.next().done) {
      if (clock.awaited) await clock.awaited
      clock.awaited = undefined
      const now = clock.seconds
      if (now >= nextPause) {
        await control.pause?.()
        nextPause = now + PAUSE_EVERY
      }
      if (clock.secondsLeft <= 0 || control.isCancelled?.()) break
      if (control.onProgress && now >= nextReport) {
        control.onProgress(task.answer())
        // Reports thin out as they get costlier, and never take a tenth of the time.
        nextReport = clock.seconds + Math.max(REPORT_EVERY, now / 5, 10 * (clock.seconds - now))
      }
    }
  } finally {
    steps.return()
  }
  return task.answer()
}
