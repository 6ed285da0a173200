import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Database } from 'better-sqlite3'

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

/** A copy gets its name only when it is whole. */
function copyAs(path: string): { unfinished: string; finish(): void } {
  const unfinished = join(path, '..', 'unfinished')
  for (const ending of ['', '-journal', '-wal', '-shm']) rmSync(unfinished + ending, { force: true })
  return { unfinished, finish: () => renameSync(unfinished, path) }
}

/** Copies a few pages at a time, between other work, and keeps the newest few copies. */
export async function backUp(database: Database, folder: string): Promise<void> {
  const older = listBackups(folder)
  const { unfinished, finish } = copyAs(join(folder, `library-${Date.now()}.sqlite`))
  await database.backup(unfinished)
  finish()
  for (const { path } of older.slice(KEPT - 1)) rmSync(path)
}

/** Kept for good, so that the version before an upgrade can be gone back to. */
export function backUpBeforeMigration(database: Database, folder: string, version: number): void {
  mkdirSync(folder, { recursive: true })
  const { unfinished, finish } = copyAs(join(folder, `before-upgrade-from-${version}.sqlite`))
  database.prepare('VACUUM INTO ?').run(unfinished)
  finish()
}
