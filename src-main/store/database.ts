import { existsSync, mkdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { InputError, within } from '@shared/input-error'
import { replaceFileSync } from '../files/replace-file'
import { backUpBeforeMigration, listBackups, type Backup } from './backups'
import { migrate, MIGRATIONS, versionOf } from './migrations'

export const DATABASE_FILE = 'library.sqlite'
export const BACKUP_FOLDER = 'backups'

export interface Damage {
  /** The folder that now holds the damaged database and its backups. */
  setAsideAs: string
  backup?: Backup
}

/** The version of a sound database, found without writing to it. */
function inspect(path: string): number | 'damaged' {
  let database: Database | undefined
  try {
    database = new SQLite(path, { readonly: true })
    return database.pragma('quick_check(1)', { simple: true }) === 'ok' ? versionOf(database) : 'damaged'
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB)/.test((error as { code?: string }).code ?? '')) return 'damaged'
    throw error
  } finally {
    database?.close()
  }
}

/** The backups move too, so that copies of the new, empty library cannot push them out. */
function setAside(folder: string): Damage {
  const setAsideAs = join(folder, `damaged-${new Date().toISOString().replace(/[:.]/g, '-')}`)
  mkdirSync(setAsideAs)
  for (const name of [BACKUP_FOLDER, `${DATABASE_FILE}-wal`, `${DATABASE_FILE}-shm`, DATABASE_FILE]) {
    const path = join(folder, name)
    if (existsSync(path)) within(path, () => replaceFileSync(path, join(setAsideAs, name)))
  }
  const backup = listBackups(join(setAsideAs, BACKUP_FOLDER)).find(({ path }) => inspect(path) !== 'damaged')
  return { setAsideAs, backup }
}

/** Opens the library in a folder. A damaged one is set aside; one from a newer version is refused untouched. */
export function openDatabase(
  folder: string,
  migrations: string[] = MIGRATIONS,
): { database: Database; damage?: Damage } {
  const path = join(folder, DATABASE_FILE)
  const backups = join(folder, BACKUP_FOLDER)
  mkdirSync(folder, { recursive: true })
  // SQLite would take a lost or emptied file for a new database.
  const isEmpty = !statSync(path, { throwIfNoEntry: false })?.size
  const version = !isEmpty ? inspect(path) : listBackups(backups).length > 0 ? 'damaged' : 0
  if (version !== 'damaged' && version > migrations.length) {
    throw new InputError(
      `The library at ${path} was saved by a newer Auction Frontier. It has not been changed; update the app to open it.`,
    )
  }
  const damage = version === 'damaged' ? setAside(folder) : undefined
  const database = new SQLite(path)
  try {
    // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore these two.
    database.pragma('fullfsync = ON')
    database.pragma('checkpoint_fullfsync = ON')
    database.pragma('auto_vacuum = INCREMENTAL')
    database.pragma('journal_mode = WAL')
    // An edit that is shown as saved must outlive a power cut too.
    database.pragma('synchronous = FULL')
    database.pragma('foreign_keys = ON')
    if (version !== 'damaged' && version > 0 && version < migrations.length)
      backUpBeforeMigration(database, backups, version)
    migrate(database, migrations)
  } catch (error) {
    database.close()
    throw error
  }
  return { database, damage }
}
