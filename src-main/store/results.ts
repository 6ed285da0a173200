import { createHash } from 'node:crypto'
import type { Database } from 'better-sqlite3'
import type { Frontier, FrontierPoint } from '@shared/auction/frontier'
import type { Precision } from '@shared/auction/queries'
import type { InstanceFile } from '@shared/formats/instance-file'
import { packRule, unpackRule } from '@shared/formats/rule-data'
import type { StoredFrontier } from '@shared/workshop/stored-frontier'

/** Results can be computed again, so they are a cache of bounded size. */
export const RESULT_LIMITS = { bytes: 200_000_000, unattached: 50 }
const ROW_BYTES = 60

/** Changes with any number of the instance, and with nothing else. */
export function fingerprintOf({
  bidders,
  joint,
  version,
  side,
  ownValue,
  units,
  slots,
}: InstanceFile): string {
  const numbers = [bidders.map(({ values, weights }) => [values, weights ?? null]), joint ?? null]
  return createHash('sha256')
    .update(JSON.stringify(version > 1 ? [numbers, { side, ownValue, units, slots }] : numbers))
    .digest('hex')
}

interface ResultRow extends Pick<Frontier, 'epsilon' | 'hullEpsilon' | 'method' | 'seconds'> {
  id: number
  complete: number
  ceiling: string
  solverEpsilon: number | null
  isSelfProved: number
}

interface PointRow {
  welfare: number
  revenue: number
  exact_welfare: string | null
  exact_revenue: string
  rule: Buffer | string
}

/** Computed frontiers, found by the numbers of their instance: an edited market cannot meet its old result. */
export class Results {
  constructor(
    private readonly database: Database,
    private readonly limits: typeof RESULT_LIMITS = RESULT_LIMITS,
  ) {}

  find(fingerprint: string, precision: Precision): StoredFrontier | undefined {
    const row = this.database
      .prepare<unknown[], ResultRow>(
        `SELECT id, epsilon, hull_epsilon AS hullEpsilon, complete, method, seconds, ceiling,
           solver_epsilon AS solverEpsilon, is_self_proved AS isSelfProved
         FROM results WHERE fingerprint = ? AND precision = ?`,
      )
      .get(fingerprint, JSON.stringify(precision))
    if (!row) return undefined
    const { id, complete, ceiling, solverEpsilon, isSelfProved, ...summary } = row
    const points = this.curve(id, 'points')
    const hull = this.curve(id, 'hull')
    const proof = { solverEpsilon: solverEpsilon ?? undefined, isSelfProved: isSelfProved === 1 || undefined }
    return { ...summary, ...proof, complete: complete === 1, upperBounds: JSON.parse(ceiling), points, hull }
  }

  markUsed(fingerprint: string): void {
    this.database.prepare('UPDATE results SET used_at = ? WHERE fingerprint = ?').run(Date.now(), fingerprint)
  }

  save(fingerprint: string, precision: Precision, frontier: StoredFrontier): void {
    const { database } = this
    const { epsilon, hullEpsilon, complete, method, seconds } = frontier
    const rows = (['points', 'hull'] as const).flatMap((curve) =>
      frontier[curve].map((point, position) => ({ curve, position, point, rule: packRule(point.rule) })),
    )
    const ceiling = JSON.stringify(frontier.upperBounds)
    const bytes = rows.reduce(
      (sum, { rule, point }) => sum + rule.length + 2 * (point.exact?.welfare.length ?? 0) + ROW_BYTES,
      ceiling.length,
    )
    if (bytes > this.limits.bytes) return
    database.transaction(() => {
      const key = [fingerprint, JSON.stringify(precision)]
      database.prepare('DELETE FROM results WHERE fingerprint = ? AND precision = ?').run(key)
      const { lastInsertRowid: id } = database
        .prepare('INSERT INTO results VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
        .run(key, Date.now(), bytes, epsilon, hullEpsilon, Number(complete), method, seconds, ceiling, [
          frontier.solverEpsilon ?? null,
          Number(frontier.isSelfProved ?? false),
        ])
      const insert = database.prepare('INSERT INTO points VALUES (?, ?, ?, ?, ?, ?, ?, ?)')
      for (const { curve, position, point, rule } of rows) {
        insert.run(
          id,
          curve,
          position,
          point.welfare,
          point.revenue,
          point.exact?.welfare ?? null,
          point.exact?.revenue ?? null,
          rule,
        )
      }
      this.evict()
    })()
  }

  private curve(id: number, curve: 'points' | 'hull'): FrontierPoint[] {
    return this.database
      .prepare<unknown[], PointRow>(
        'SELECT * FROM points WHERE result_id = ? AND curve = ? ORDER BY position',
      )
      .all(id, curve)
      .map(({ welfare, revenue, exact_welfare, exact_revenue, rule }) => ({
        welfare,
        revenue,
        ...(exact_welfare === null ? {} : { exact: { welfare: exact_welfare, revenue: exact_revenue } }),
        rule: unpackRule(rule),
      }))
  }

  /** Results that a market stands on are kept first, then the ones last used, for undo. */
  private evict(): void {
    this.database
      .prepare(
        `WITH marked AS (
           SELECT id, bytes, used_at, EXISTS (
             SELECT 1 FROM markets WHERE markets.fingerprint = results.fingerprint
               AND markets.precision = results.precision AND deleted_at IS NULL
           ) AS attached FROM results
         ), ranked AS (
           SELECT id, SUM(bytes) OVER kept AS total, SUM(NOT attached) OVER kept AS unattached
           FROM marked WINDOW kept AS (ORDER BY attached DESC, used_at DESC, id DESC)
         )
         DELETE FROM results WHERE id IN (SELECT id FROM ranked WHERE total > @bytes OR unattached > @unattached)`,
      )
      .run(this.limits)
    this.database.pragma('incremental_vacuum(500)')
  }
}
