// A stand-in for Windows: renames fail as they do there while another program holds a file.
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { writeWhole } from '../../src-main/files/write-file'
import { backUp, listBackups } from '../../src-main/store/backups'
import { openDatabase } from '../../src-main/store/database'
import { MIGRATIONS } from '../../src-main/store/migrations'

const hold = vi.hoisted(() => ({
  refusals: 0,
  attempts: 0,
  around(rename, ...paths) {
    if (this.attempts++ < this.refusals) throw Object.assign(new Error('EPERM'), { code: 'EPERM' })
    return rename(...paths)
  },
}))
vi.mock('node:fs', async (original) => {
  const real = await original()
  return { ...real, renameSync: (...paths) => hold.around(real.renameSync, ...paths) }
})
vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  return { ...real, rename: async (...paths) => hold.around(real.rename, ...paths) }
})

const { platform } = process
const pretend = (value) => Object.defineProperty(process, 'platform', { value })
let folder, path
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  writeFileSync((path = join(folder, 'matrix.csv')), 'old')
  // SQLite's binary is chosen by platform, on first use.
  openDatabase(join(folder, 'library')).database.close()
  Object.assign(hold, { refusals: 0, attempts: 0 })
  pretend('win32')
})
afterEach(() => {
  pretend(platform)
  rmSync(folder, { recursive: true })
})

test('a file that is held for a moment is replaced', async () => {
  hold.refusals = 3
  await writeWhole(path, 'new')
  expect(readFileSync(path, 'utf8')).toBe('new')
})

test('a file that stays open is kept, and the message says why', async () => {
  hold.refusals = Infinity
  await expect(writeWhole(path, 'new')).rejects.toThrow('another program seems to have the file open')
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['library', 'matrix.csv']])
})

test('no other program is blamed for a folder, a read-only file, or a refusal on Linux', async () => {
  hold.refusals = Infinity
  chmodSync(path, 0o444)
  mkdirSync(join(folder, 'taken'))
  await expect(writeWhole(path, 'new')).rejects.toThrow('the file is read-only')
  await expect(writeWhole(join(folder, 'taken'), 'new')).rejects.toThrow('this is a folder')
  chmodSync(path, 0o644)
  pretend('linux')
  await expect(writeWhole(path, 'new')).rejects.toThrow('permission was denied')
  expect(hold.attempts).toBe(3)
})

test('backups, upgrades and setting aside outwait a scanner', async () => {
  const library = join(folder, 'library')
  const backups = join(folder, 'library/backups')
  const scan = () => Object.assign(hold, { refusals: 2, attempts: 0 })
  scan()
  const { database } = openDatabase(library, [...MIGRATIONS, 'CREATE TABLE later (id)'])
  expect(readdirSync(backups)).toEqual([`before-upgrade-from-${MIGRATIONS.length}.sqlite`])
  scan()
  await backUp(database, backups).finally(() => database.close())
  expect(listBackups(backups)).toHaveLength(1)
  writeFileSync(join(library, 'library.sqlite'), 'not a database, but long enough to be read as one')
  scan()
  const reopened = openDatabase(library)
  reopened.database.close()
  expect(reopened.damage.backup).toBeDefined()
})

test('the library asks for the full flush that macOS needs', () => {
  const { database } = openDatabase(join(folder, 'library'))
  const settings = ['fullfsync', 'checkpoint_fullfsync', 'synchronous'].map((name) =>
    database.pragma(name, { simple: true }),
  )
  database.close()
  expect(settings).toEqual([1, 1, 2])
})
