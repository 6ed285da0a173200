import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { TWO_BIDDER_FAMILIES } from '../bench/families'

test('the command answers alike with its bytecode, with bytecode that V8 refuses, and with none', () => {
  const folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  cpSync('out/main', folder, { recursive: true })
  const caches = readdirSync(folder).filter((name) => name.endsWith('.bytecode'))
  const input = JSON.stringify(TWO_BIDDER_FAMILIES.uniform(10))
  const points = () =>
    JSON.parse(
      spawnSync(process.execPath, [join(folder, 'bin.js'), 'solve', '-', '--json'], {
        input,
        encoding: 'utf8',
      }).stdout,
    ).points
  const expected = points()
  expect(caches.length).toBeGreaterThan(0)
  expect(expected.length).toBeGreaterThan(1)
  for (const name of caches) writeFileSync(join(folder, name), Buffer.alloc(100))
  expect(points()).toEqual(expected)
  for (const name of caches) rmSync(join(folder, name))
  expect(points()).toEqual(expected)
})
