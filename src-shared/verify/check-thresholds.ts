import { exactValue, type Instance } from '../auction/instance'
import type { AuctionFields } from '../formats/mechanism-file'
import type { Profile } from '../grids/profiles'
import { counted, InputError, quote, type Path } from '../input-error'
import { Fraction } from '../numbers/exact'
import { oneForEachBidder, placeOf, readTable } from './tables'
import { agrees, faultAt, PRICE_TOLERANCE, sizeText, valueText, wordsOf, type Fault } from './verdict'

interface Claim {
  path: Path
  tables: unknown[][]
  tolerance: number
  /** The level of lot that these are the thresholds of. */
  level: number
  name: string
}

/** The thresholds that a file states, in all their forms. */
export class StatedThresholds {
  private readonly claims: Claim[] = []

  constructor(
    private readonly instance: Instance,
    { thresholds, exact, steps }: AuctionFields,
  ) {
    if (thresholds) this.add(thresholds, ['thresholds'], PRICE_TOLERANCE, 1, 'threshold')
    if (exact?.thresholds) this.add(exact.thresholds, ['exact', 'thresholds'], 0, 1, 'exact threshold')
    const { lots } = instance
    if (steps && steps.length !== lots.steps.length)
      throw new InputError(
        `steps: expected ${counted(lots.steps.length, 'step')}, one for each size of lot, found ${steps.length}`,
      )
    steps?.forEach((step, at) => {
      const place = `steps[${at}].size`
      const size = sizeText(instance, at + 1)
      if (!agrees(step.size, new Fraction(lots.steps[at].size, lots.scale), PRICE_TOLERANCE, place))
        throw new InputError(`${place}: the sizes rise, so expected ${size}, found ${quote(step.size)}`)
      const path = ['steps', at, 'thresholds']
      this.add(step.thresholds, path, PRICE_TOLERANCE, at + 1, `threshold for size ${size}`)
    })
  }

  get isEmpty(): boolean {
    return this.claims.length === 0
  }

  /** `firsts[level - 1]` is the first position on the bidder's line that reaches a level, if any does. */
  faultsOnLine(profile: Profile, bidder: number, line: number, firsts: readonly number[]): Fault[] {
    const { instance } = this
    const { name, values } = instance.bidders[bidder]
    const faults: Fault[] = []
    for (const claim of this.claims) {
      const stated = claim.tables[bidder][line]
      const position = firsts.at(claim.level - 1)
      if (position === undefined ? stated === null : claim.tolerance > 0 && stated === values[position])
        continue
      if (position !== undefined && stated !== null) {
        const place = placeOf(instance, [...claim.path, bidder], profile, bidder)
        if (agrees(stated, exactValue(instance, bidder, position), claim.tolerance, place)) continue
      }
      const { least, value } = wordsOf(instance)
      const due =
        position === undefined
          ? `no bid wins${claim.level > 1 ? ' that much' : ''}`
          : `the ${least} winning ${value} is ${valueText(instance, bidder, position)}`
      const what = `${name}'s ${claim.name} is given as ${quote(stated)}, but ${due}`
      faults.push(faultAt(instance, 'threshold', profile, what))
    }
    return faults
  }

  private add(given: unknown, path: Path, tolerance: number, level: number, name: string): void {
    const tables = oneForEachBidder(this.instance, given, path).map((table, bidder) =>
      readTable(this.instance, table, [...path, bidder], bidder),
    )
    this.claims.push({ path, tables, tolerance, level, name })
  }
}
