/** The width of a tabular digit in ems, rounded up. No other character of an amount is much wider. */
const DIGIT = 0.66
/** Past this an entry is a long fraction or a mistake, and may be cut short. */
const MOST_CHARACTERS = 24

/** The ems that the longest of some amounts needs. */
export function amountWidth(texts: readonly string[]): number {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0)
  return DIGIT * Math.min(MOST_CHARACTERS, longest)
}
