import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import SQLite from 'better-sqlite3'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { draftOf } from '@shared/design/draft'
import { readInstance } from '@shared/formats/read-instance'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { workshopFile } from '@shared/workshop/workshop-file'
import { openJson } from '../../src-main/import/open-json'
import { solve } from '../../src-main/solver'
import { openDatabase } from '../../src-main/store/database'
import { Library } from '../../src-main/store/library'
import { Markets } from '../../src-main/store/markets'
import { MIGRATIONS } from '../../src-main/store/migrations'
import { fingerprintOf, Results } from '../../src-main/store/results'
import { independentMarket } from '../bench/families'
import { caseFile } from '../support/oracle'

let folder, path
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'auction-frontier-'))
  path = join(folder, 'library.sqlite')
})
afterEach(() => rmSync(folder, { recursive: true }))

const marketOf = (instance) => ({ draft: draftOf(instance, '.'), instance, precision: 'auto', pins: [] })
const figure2 = caseFile('figure-2')
const namesIn = (library) => library.markets.list().map(({ name }) => name)

async function withLibrary(use) {
  const library = new Library(folder)
  try {
    return await use(library)
  } finally {
    library.close()
  }
}

test.each([figure2, independentMarket(4, 12)])(
  'a result comes back whole, and only for its own numbers',
  async (instance) => {
    const frontier = await solve(readInstance(instance), { precision: instance === figure2 ? 'exact' : 0.01 })
    await withLibrary(({ results }) => results.save(fingerprintOf(instance), 'auto', frontier))
    await withLibrary(({ results }) => {
      expect(results.find(fingerprintOf({ ...instance, name: 'Renamed' }), 'auto')).toEqual(frontier)
      const edited = {
        ...instance,
        bidders: instance.bidders.map((bidder) => ({ ...bidder, weights: bidder.weights.with(0, 99) })),
      }
      expect([
        results.find(fingerprintOf(edited), 'auto'),
        results.find(fingerprintOf(instance), 0.05),
      ]).toEqual([undefined, undefined])
    })
  },
)

test('an invalid draft is kept beside the last valid instance, and text stays text', () =>
  withLibrary(({ markets }) => {
    const id = markets.add(marketOf(figure2))
    const draft = {
      ...draftOf(figure2, '.'),
      name: `'); DROP TABLE markets; --`,
      bidders: [{ name: 'A', values: ['1/'], weights: [''] }],
    }
    markets.save({ id, draft, precision: 0.01 })
    expect(markets.read(id)).toEqual({
      id,
      draft,
      instance: figure2,
      precision: 0.01,
      lesson: null,
      pins: [],
      view: { choice: { kind: 'knee' } },
    })
  }))

test('stored results are bounded, and those in use go last', async () => {
  const frontier = await solve(readInstance(figure2), { precision: 'exact' })
  const { database } = openDatabase(folder)
  new Markets(database).add(marketOf(figure2))
  const stored = () => database.prepare('SELECT fingerprint FROM results ORDER BY id').pluck().all()
  const results = new Results(database, { bytes: 1e6, unattached: 2 })
  for (const fingerprint of [fingerprintOf(figure2), 'a', 'b', 'c', 'd'])
    results.save(fingerprint, 'auto', frontier)
  expect(stored()).toEqual([fingerprintOf(figure2), 'c', 'd'])
  new Results(database, { bytes: 1300, unattached: 50 }).save('e', 'auto', frontier)
  expect(stored()).toEqual([fingerprintOf(figure2), 'e'])
  expect(database.prepare('SELECT count(*) FROM points').pluck().get()).toBe(2 * (5 + 3))
  database.close()
})

describe('migrations', () => {
  beforeEach(() => withLibrary(({ markets }) => markets.add(marketOf(figure2))))

  test('run after a backup', () => {
    const { database } = openDatabase(folder, [...MIGRATIONS, "UPDATE markets SET name = 'Migrated'"])
    const backup = new SQLite(join(folder, 'backups', `before-upgrade-from-${MIGRATIONS.length}.sqlite`))
    expect([database, backup].map((each) => each.prepare('SELECT name FROM markets').pluck().get())).toEqual([
      'Migrated',
      'figure-2',
    ])
    ;[database, backup].forEach((each) => each.close())
  })

  test('change nothing if one fails', async () => {
    expect(() => openDatabase(folder, [...MIGRATIONS, 'DELETE FROM markets', 'NOT SQL'])).toThrow(
      'syntax error',
    )
    expect(await withLibrary(namesIn)).toEqual(['figure-2'])
  })

  test('a database from a newer version is refused untouched', () => {
    openDatabase(folder, [...MIGRATIONS, 'CREATE TABLE later (id)']).database.close()
    const before = readFileSync(path)
    expect(() => new Library(folder)).toThrow('newer Auction Frontier')
    expect(readFileSync(path).equals(before)).toBe(true)
  })
})

test.each([
  [{ marketId: 2, choice: { kind: 'floor', axis: 'revenue', text: '97%', lottery: true } }, 'floor'],
  [{ marketId: 2 }, 'knee'],
  [null, 'knee'],
])('the one choice of version 1 goes to the market that was open (%j)', async (settings, kind) => {
  copyFileSync('test/fixtures/formats/version-1/library.sqlite', path)
  const old = new SQLite(path)
  old.prepare("INSERT OR REPLACE INTO settings VALUES ('settings', ?)").run(JSON.stringify(settings))
  old.close()
  const choices = await withLibrary(({ markets }) => [1, 2].map((id) => markets.read(id).view.choice))
  expect(choices).toEqual([{ kind: 'knee' }, settings?.choice ?? { kind }])
})

test('past bids, simple terms and today’s auction open as stored, and pass through a workshop file', async () => {
  copyFileSync('test/fixtures/formats/version-2/library-with-past.sqlite', path)
  const packed = await withLibrary((library) => library.pack())
  const text = stringifyWithRules(workshopFile(packed))
  const [market] = openJson(Buffer.from(text), '.').markets
  const terms = { reserves: ['80', '50'], credits: ['0', '3/20'] }
  expect([JSON.parse(text).version, market.past.bid.length, market.pins[0].mechanism[0].rule]).toEqual([
    2,
    12,
    { kind: 'simple', ...terms },
  ])
  expect([market.past, market.pins]).toEqual([packed[0].past, packed[0].pins])
  // A pin is written again just as the release that made this library wrote it.
  const database = new SQLite(path)
  const stored = database.prepare('SELECT mechanism FROM pins').pluck().get()
  database.prepare('DELETE FROM pins').run()
  await withLibrary(({ markets }) => markets.savePins(markets.list()[0].id, market.pins))
  expect(database.prepare('SELECT mechanism FROM pins').pluck().get()).toBe(stored)
  database.close()
  expect(JSON.parse(text).markets[0].pins[0].mechanism).toEqual(JSON.parse(stored))
  expect(market.view).toMatchObject({
    choice: { kind: 'terms', ...terms },
    today: { format: 'first-price', reserve: 40 },
  })
})

test('a copy of the eBay lesson from version 1 stays, as a market of the user’s own', async () => {
  copyFileSync('test/fixtures/formats/version-1/library.sqlite', path)
  const old = new SQLite(path)
  old.prepare("UPDATE markets SET lesson = 'ebay' WHERE id = 1").run()
  old.close()
  expect(await withLibrary(({ markets }) => markets.list().find(({ id }) => id === 1).lesson)).toBeNull()
})

test.each([
  ['overwritten', () => Buffer.from('not a database'.repeat(100))],
  ['torn', (bytes) => bytes.fill(0xff, 12288, 20000)],
  ['emptied', () => Buffer.alloc(0)],
])('a database that was %s is set aside, and its backup restores it', async (_name, damage) => {
  await withLibrary(async (library) => {
    library.markets.add(marketOf(figure2))
    await library.backUp()
  })
  const damaged = damage(readFileSync(path))
  writeFileSync(path, damaged)
  await withLibrary((library) => {
    expect(readFileSync(join(library.setting('damage').setAsideAs, 'library.sqlite')).equals(damaged)).toBe(
      true,
    )
    library.markets.add(marketOf(caseFile('one-bidder')))
  })
  await withLibrary((library) => {
    library.resolveDamage(true)
    expect([namesIn(library), library.setting('damage')]).toEqual([['figure-2', 'one-bidder'], undefined])
  })
})

test('only the newest few backups are kept', () =>
  withLibrary(async (library) => {
    for (let count = 0; count < 5; count++) {
      library.markets.add(marketOf(figure2))
      await library.backUp()
    }
    expect(readdirSync(join(folder, 'backups'))).toHaveLength(3)
  }))

describe.each(readdirSync('test/fixtures/formats'))('what was stored as %s', (version) => {
  const fixture = (name) => join('test/fixtures/formats', version, name)
  const open = (name) => openJson(readFileSync(fixture(name)), '.').markets
  const plain = (data) => JSON.parse(stringifyWithRules(data))
  const { markets } = JSON.parse(readFileSync(fixture('workshop.afw'), 'utf8'))

  test('opens whole as a database and as a workshop file', async () => {
    copyFileSync(fixture('library.sqlite'), path)
    expect(markets.every(({ result, pins }) => result && pins.length > 0)).toBe(true)
    expect(plain(workshopFile(await withLibrary((library) => library.pack())).markets)).toMatchObject(markets)
    expect(plain(workshopFile(open('workshop.afw')).markets)).toMatchObject(markets)
  })

  // A folder has only the formats that its version changed.
  test.runIf(existsSync(fixture('instance.json')))('opens as instance and mechanism files', () => {
    expect(plain(open('instance.json')[0].instance)).toMatchObject(markets[0].instance)
    ;['lottery.json', 'matrix.json', 'scores.json'].forEach((name, at) => {
      expect(plain(open(name)[0].pins[0].mechanism)).toEqual(markets[at].pins[0].mechanism)
    })
  })

  test.runIf(existsSync(fixture('referees.json')))('opens as a mechanism file with referees', () => {
    const { second } = open('referees.json')[0].pins[0].mechanism[0].rule
    expect(second.referees).toHaveLength(
      JSON.parse(readFileSync(fixture('referees.json'), 'utf8')).second.referees.length,
    )
  })

  test('loses a result that was tampered with, and an untruthful pin by name, and is refused with a newer version', () => {
    const changed = (change) => {
      const file = JSON.parse(readFileSync(fixture('workshop.afw'), 'utf8'))
      change(file)
      return openJson(Buffer.from(JSON.stringify(file)), '.')
    }
    expect(
      changed((file) => (file.markets[0].result.points[1].revenue *= 1.01)).markets[0].result,
    ).toBeUndefined()
    const untruthful = changed((file) => file.markets[0].pins[0].mechanism[0].rule.thresholds.fill(0))
    expect(untruthful.problems).toEqual([
      expect.stringMatching(/^Market 1 .* without pin 1 .* not a valid auction/),
    ])
    expect(untruthful.markets[0].pins).toHaveLength(markets[0].pins.length - 1)
    expect(() => changed((file) => (file.version = 99))).toThrow('newer Auction Frontier')
  })
})
