import { randomUUID } from 'node:crypto'
import { open, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '@shared/input-error'
import { fileError } from './read-file'
import { replaceFile } from './replace-file'

/** Writes beside the target and then renames, so that a failure leaves the old file or none, never half of one. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const unfinished = join(dirname(path), `.${randomUUID()}.part`)
  try {
    // The `flush` option of `writeFile` is ignored by Node 18, which Electron 25 has.
    const file = await open(unfinished, 'wx')
    try {
      await file.writeFile(content)
      await file.sync()
    } finally {
      await file.close()
    }
    await replaceFile(unfinished, path)
  } catch (error) {
    // Node retries a removal only when it is recursive; a scanner may be holding this file too.
    await rm(unfinished, { force: true, recursive: true, maxRetries: 3 }).catch(() => undefined)
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
    throw isMissing ? new InputError(`there is no folder ${dirname(path)}`) : fileError(error)
  }
}
