import { isMissing, keyOf, type Table } from './table'

/** In how many runs of equal entries a column comes; 0 if one is missing, or an entry returns after its run. */
function runsIn({ rows }: Table, column: number): number {
  const seen = new Set<string>()
  let last: string | undefined
  for (const { cells } of rows) {
    const key = keyOf(cells[column])
    if (key === last) continue
    if (seen.has(key) || isMissing(cells[column])) return 0
    seen.add((last = key))
  }
  return seen.size
}

/** Logs list one auction's bids together. Of the columns that come in such runs, the finest names the auction. */
export function columnInRuns(table: Table, taken: number[]): string | undefined {
  const runs = table.headings.map((_, column) => (taken.includes(column) ? 0 : runsIn(table, column)))
  const most = Math.max(0, ...runs.filter((count) => count < table.rows.length))
  return most > 1 ? table.headings[runs.indexOf(most)] : undefined
}
