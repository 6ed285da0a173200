import type { Database } from 'better-sqlite3'
import {
  DAYS_KEPT_DELETED,
  type DeletedMarket,
  type MarketSummary,
  type RequestOf,
  type StoredMarket,
} from '@shared/api'
import { mechanismSchema, stringifyWithRules } from '@shared/formats/rule-data'
import { InputError } from '@shared/input-error'
import { marketViewSchema, type MarketView } from '@shared/workshop/market-view'
import { storedPin, storedView, type Pin } from '@shared/workshop/workshop-file'
import { fingerprintOf } from './results'

/** The markets of the library, with their pinned auctions. */
export class Markets {
  constructor(private readonly database: Database) {}

  list(): MarketSummary[] {
    return this.database
      .prepare<[], MarketSummary>(
        'SELECT id, name, notes, bidders, lesson FROM markets WHERE deleted_at IS NULL ORDER BY id DESC',
      )
      .all()
  }

  /** The latest first. */
  listDeleted(): DeletedMarket[] {
    return this.database
      .prepare<[], DeletedMarket>(
        `SELECT id, name, notes, bidders, deleted_at AS deletedAt
           FROM markets WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC, id DESC`,
      )
      .all()
  }

  read(id: number): StoredMarket {
    const row = this.database
      .prepare<
        [number],
        Record<'draft' | 'instance' | 'precision' | 'view', string> & { lesson: string | null }
      >('SELECT * FROM markets WHERE id = ?')
      .get(id)
    if (!row) throw new InputError('This market is no longer in the library.')
    const pins = this.database
      .prepare<[number], Record<keyof Pin, string>>(
        'SELECT id, name, support, mechanism FROM pins WHERE market_id = ? ORDER BY rowid',
      )
      .all(id)
      .map((pin) => ({ ...pin, mechanism: mechanismSchema.parse(JSON.parse(pin.mechanism)) }))
    const past = this.database
      .prepare<[number], string>('SELECT bids FROM past_auctions WHERE market_id = ?')
      .pluck()
      .get(id)
    return {
      past: past && JSON.parse(past),
      id,
      lesson: row.lesson,
      draft: JSON.parse(row.draft),
      instance: JSON.parse(row.instance),
      precision: JSON.parse(row.precision),
      pins,
      view: marketViewSchema.parse(JSON.parse(row.view)),
    }
  }

  add({ lesson, pins, view, past, ...market }: RequestOf<'addMarket'>): number {
    return this.database.transaction(() => {
      const inserted = this.database
        .prepare(`INSERT INTO markets VALUES (NULL, '', '', 0, ?, NULL, '', '', '', '', ?)`)
        .run(lesson ?? null, stringifyWithRules(view ? storedView(view) : {}))
      const id = Number(inserted.lastInsertRowid)
      this.save({ ...market, id })
      this.savePins(id, pins)
      if (past) this.database.prepare('INSERT INTO past_auctions VALUES (?, ?)').run(id, JSON.stringify(past))
      return id
    })()
  }

  /** Without an instance, the last valid one stays. */
  save({ id, draft, instance, precision }: RequestOf<'saveMarket'>): void {
    const { changes } = this.database
      .prepare(
        `UPDATE markets SET name = ?, notes = ?, bidders = ?, precision = ?, draft = ?,
           instance = COALESCE(?, instance), fingerprint = COALESCE(?, fingerprint) WHERE id = ?`,
      )
      .run(
        [draft.name, draft.notes, draft.bidders.length, JSON.stringify(precision), JSON.stringify(draft)],
        instance ? [JSON.stringify(instance), fingerprintOf(instance)] : [null, null],
        id,
      )
    if (changes === 0) throw new InputError('This market is no longer in the library.')
  }

  saveView(id: number, view: MarketView): void {
    this.database
      .prepare('UPDATE markets SET view = ? WHERE id = ?')
      .run(stringifyWithRules(storedView(view)), id)
  }

  /** A deleted market is only hidden at first, so that the delete can be undone. */
  setDeleted(id: number, deleted: boolean): void {
    this.database
      .prepare('UPDATE markets SET deleted_at = ?, lesson = NULL WHERE id = ?')
      .run(deleted ? Date.now() : null, id)
  }

  purgeDeleted(): void {
    this.database
      .prepare('DELETE FROM markets WHERE deleted_at < ?')
      .run(Date.now() - DAYS_KEPT_DELETED * 86_400_000)
  }

  savePins(marketId: number, pins: Pin[]): void {
    const insert = this.database.prepare('INSERT OR REPLACE INTO pins VALUES (?, ?, ?, ?, ?)')
    this.database.transaction(() => {
      this.database.prepare('DELETE FROM pins WHERE market_id = ?').run(marketId)
      for (const { id, name, support, mechanism } of pins.map(storedPin))
        insert.run(marketId, id, name, support, stringifyWithRules(mechanism))
    })()
  }
}
