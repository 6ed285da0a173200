import { readFileSync, statSync } from 'node:fs'
import { checkFileSize } from '@shared/formats/text'
import { InputError, messageOf } from '@shared/input-error'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'the file is too large for the disk',
  EBUSY: 'another program is using the file',
}

/** A file system error as something the user can act on. */
export function fileError(error: unknown): InputError {
  return new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error))
}

/** The bytes of a file, or of standard input for "-". A file past the limit is not read. */
export function readBytes(path: string): Uint8Array {
  try {
    if (path !== '-') checkFileSize(statSync(path).size)
    return readFileSync(path === '-' ? 0 : path)
  } catch (error) {
    throw fileError(error)
  }
}
