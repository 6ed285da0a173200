import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, rmSync } from 'node:fs'
import { open, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Database } from 'better-sqlite3'
import { InputError, messageOf, within } from '@shared/input-error'
import { replaceFile, replaceFileSync } from '../files/replace-file'

const KEPT = 3
const NAME = /^library-(\d+)\.sqlite$/

export interface Backup {
  path: string
  time: number
}

/** Newest first. */
export function listBackups(folder: string): Backup[] {
  mkdirSync(folder, { recursive: true })
  return readdirSync(folder)
    .filter((name) => NAME.test(name))
    .map((name) => ({ path: join(folder, name), time: Number(NAME.exec(name)![1]) }))
    .sort((a, b) => b.time - a.time)
}

/**
 * Where a copy is made. It gets its name only when it is whole and on the disk. SQLite writes it without
 * the full flush that macOS needs; Node's fsync is that flush.
 */
function unfinishedIn(folder: string): string {
  const unfinished = join(folder, 'unfinished')
  discard(unfinished)
  return unfinished
}

function discard(copy: string): void {
  for (const ending of ['', '-journal', '-wal', '-shm']) rmSync(copy + ending, { force: true })
}

/** Copies a few pages at a time, between other work, and keeps the newest few copies. */
export async function backUp(database: Database, folder: string): Promise<void> {
  const older = listBackups(folder)
  const unfinished = unfinishedIn(folder)
  const path = join(folder, `library-${Date.now()}.sqlite`)
  await database.backup(unfinished).catch((error) => {
    // Half a copy would take the last room on a full disk.
    discard(unfinished)
    throw error
  })
  const file = await open(unfinished, 'r+')
  await file.sync().finally(() => file.close())
  await replaceFile(unfinished, path).catch((error) => {
    throw new InputError(`${path}: ${messageOf(error)}`)
  })
  // An old copy that another program holds is no failure of this one, and goes next time.
  await Promise.allSettled(older.slice(KEPT - 1).map((old) => rm(old.path)))
}

/** Kept for good, so that the version before an upgrade can be gone back to. */
export function backUpBeforeMigration(database: Database, folder: string, version: number): void {
  mkdirSync(folder, { recursive: true })
  const unfinished = unfinishedIn(folder)
  const path = join(folder, `before-upgrade-from-${version}.sqlite`)
  database.prepare('VACUUM INTO ?').run(unfinished)
  const file = openSync(unfinished, 'r+')
  try {
    fsyncSync(file)
  } finally {
    closeSync(file)
  }
  within(path, () => replaceFileSync(unfinished, path))
}
