export const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1]
export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, each) => sum + Math.log(each), 0) / numbers.length)

/** Three significant digits. */
export const figure = (number) => number.toLocaleString('en-US', { maximumSignificantDigits: 3 })
export const percent = (share) => `${figure(100 * share)}%`

export async function milliseconds(work) {
  const started = performance.now()
  await work()
  return performance.now() - started
}

/** The median of what `measure` returns over several runs. */
export async function medianOf(runs, measure) {
  const results = []
  for (let run = 0; run < runs; run++) results.push(await measure(run))
  return median(results)
}

/** Starts a Markdown table, and returns the function that prints a row of it. */
export function table(title, headings) {
  const row = (...cells) =>
    console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`)
  console.log(`\n### ${title}\n`)
  row(...headings)
  row(...headings.map((_, at) => (at === 0 ? '---' : '--:')))
  return row
}
