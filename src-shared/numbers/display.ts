/** An ε as a percentage, rounded up so that the claim stays true. */
export function epsilonText(epsilon: number, locale: string = 'en'): string {
  const percent = epsilon * 100
  const nearest = Number(percent.toPrecision(2))
  const isBelow = nearest < percent * (1 - 1e-14)
  const shown = isBelow ? nearest + 10 ** (Math.floor(Math.log10(nearest)) - 1) : nearest
  return new Intl.NumberFormat(locale, { style: 'percent', maximumSignificantDigits: 2 }).format(shown / 100)
}

/** What is proved about a frontier, in plain words. */
export function precisionText(count: number, epsilon: number, locale: string = 'en'): string {
  const auctions = `${count.toLocaleString(locale)} ${count === 1 ? 'auction' : 'auctions'}`
  if (epsilon === 0) return `Exact: ${auctions}`
  return `${auctions}, proved within ${epsilonText(epsilon, locale)} of every possible one`
}
