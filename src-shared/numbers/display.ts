/** A share is a quotient of sums in doubles: one that is 97% exactly may come out a hair under. */
const SHARE_NOISE = 1e-10

/** To two digits, never down, so that a claim of "within" stays true. */
export function roundedUp(amount: number): number {
  const nearest = Number(amount.toPrecision(2))
  return nearest < amount * (1 - 1e-14) ? nearest + 10 ** (Math.floor(Math.log10(nearest)) - 1) : nearest
}

export function epsilonText(epsilon: number, locale: string = 'en'): string {
  return new Intl.NumberFormat(locale, { style: 'percent', maximumSignificantDigits: 2 }).format(
    roundedUp(epsilon * 100) / 100,
  )
}

/** What is proved about a frontier, in plain words. */
export function precisionText(
  count: number,
  epsilon: number,
  locale: string = 'en',
  margin: string = epsilonText(epsilon, locale),
): string {
  const auctions = `${count.toLocaleString(locale)} ${count === 1 ? 'auction' : 'auctions'}`
  if (epsilon === 0) return `Exact: ${auctions}`
  return `${auctions} ${count === 1 ? 'matches or beats' : 'match or beat'} every deterministic truthful one to within ${margin}`
}

/** False for a third, whose decimals fill the double. */
export function hasEndingDigits(amount: number): boolean {
  return Number(amount.toPrecision(13)) === amount
}

/** Shows numbers in one locale and currency. The currency "%" shows amounts as percentages. */
export class NumberStyle {
  private readonly formats = new Map<string, Intl.NumberFormat>()

  constructor(
    readonly locale: string,
    readonly currency: string = '',
  ) {}

  /** A listed value or a price: in full, unless its decimals never end. */
  price(amount: number): string {
    return this.money(amount, hasEndingDigits(amount) ? 13 : 10)
  }

  /** An average, or a price where room is short. */
  money(amount: number, digits: number = 4): string {
    const size = Math.abs(amount)
    if (this.currency === '%')
      return this.format(amount, { style: 'percent', maximumSignificantDigits: digits })
    const isExtreme = size >= 1e15 || (size > 0 && size < 1e-6)
    const whole = isExtreme ? 0 : Math.floor(Math.log10(Math.max(size, 0.1))) + 1
    // Money has whole cents or none: 17.50, not 17.5.
    const hasOneDecimal = /\.\d$/.test(String(Number(amount.toPrecision(Math.max(digits, whole)))))
    const cents = this.currency && hasOneDecimal && size >= 0.1 ? { minimumSignificantDigits: whole + 2 } : {}
    return this.format(amount, {
      ...(this.currency ? { style: 'currency', currency: this.currency } : {}),
      ...cents,
      notation: isExtreme ? 'scientific' : 'standard',
      maximumSignificantDigits: Math.max(digits, whole, cents.minimumSignificantDigits ?? 0),
    })
  }

  number(amount: number, digits: number = 4): string {
    return this.format(amount, { maximumSignificantDigits: digits })
  }

  count(count: number): string {
    return this.format(count, {})
  }

  /** Never shows 100% or 0% for a share that only comes near. */
  percent(share: number, digits: number = 3): string {
    if (share > 0 && share < 1e-6) return `<${this.percent(1e-6)}`
    const nines = share < 1 - 1e-9 && share > 0.9 ? Math.ceil(-Math.log10(1 - share)) : 0
    return this.format(share, { style: 'percent', maximumSignificantDigits: Math.max(digits, nines) })
  }

  /**
   * A share of the most, rounded down so that it claims no more than is so. One that reaches `floor` gets
   * the digits that show it.
   */
  share(share: number, floor: number = 0): string {
    if (!(share > 1e-6)) return this.percent(Math.max(0, share))
    const exact = share * (1 + SHARE_NOISE)
    const least = floor * (1 - SHARE_NOISE)
    for (let digits = 3; ; digits++) {
      const step = 10 ** (Math.floor(Math.log10(exact)) + 1 - digits)
      const shown = Math.floor(exact / step) * step
      if (shown >= least || exact < least || digits === 10)
        return this.format(shown, { style: 'percent', maximumSignificantDigits: digits })
    }
  }

  /** An amount with the digits that tell it from another. */
  moneyBeside(amount: number, other: number): string {
    return this.money(amount, Math.max(6, digitsFor(amount, Math.abs(amount - other)) + 1))
  }

  private format(amount: number, options: Intl.NumberFormatOptions): string {
    const key = JSON.stringify(options)
    if (!this.formats.has(key)) this.formats.set(key, new Intl.NumberFormat(this.locale, options))
    return this.formats.get(key)!.format(amount)
  }
}

/** Enough significant digits to tell apart amounts near `size` that differ by `step`. */
export function digitsFor(size: number, step: number): number {
  return step > 0 && size > 0 ? Math.min(15, Math.max(4, Math.ceil(Math.log10(size / step)) + 1)) : 4
}
