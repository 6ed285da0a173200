import { renameSync, statSync } from 'node:fs'
import { rename } from 'node:fs/promises'
import { InputError } from '@shared/input-error'

/** A virus scanner lets go within a second or so. Excel never does, and the user should soon be told. */
const PAUSES_MILLISECONDS = [20, 50, 100, 200, 400, 700]
const HELD =
  'another program seems to have the file open, such as Excel or a virus scanner; close it there and try again'

/** Windows reports a file that another program holds as if permission were lacking. */
function mayBeHeld({ code }: NodeJS.ErrnoException): boolean {
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'))
}

/** How long to wait after a failed rename. Throws the cause if waiting cannot help, or has not. */
function pauseAfter(error: unknown, attempt: number, target: string): number {
  if (!mayBeHeld(error as NodeJS.ErrnoException)) throw error
  const existing = statSync(target, { throwIfNoEntry: false })
  if (existing?.isDirectory()) throw new InputError('this is a folder, not a file')
  if (existing && !(existing.mode & 0o200)) throw new InputError('the file is read-only')
  if (attempt === PAUSES_MILLISECONDS.length) throw new InputError(HELD)
  return PAUSES_MILLISECONDS[attempt]
}

/** Renames, and waits a little for another program to let go of either file. */
export async function replaceFile(source: string, target: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await rename(source, target)
    } catch (error) {
      const pause = pauseAfter(error, attempt, target)
      await new Promise((resolve) => setTimeout(resolve, pause))
    }
  }
}

/** The same, blocking: for the start, before there is a window to keep alive. */
export function replaceFileSync(source: string, target: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return renameSync(source, target)
    } catch (error) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseAfter(error, attempt, target))
    }
  }
}
