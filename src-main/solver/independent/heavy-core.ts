// A dent comes from a few heavy lines. The core is the heaviest profiles of an independent market and the
// lines through them, found without listing the others. Only these are branched on and priced one by one.
// Any core gives true bounds; a larger one gives tighter ones.
import type { Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { entryCount, type Profile } from '@shared/grids/profiles'
import { stakeAt, type Marginal } from './marginals'

/**
 * A pivot takes time with the square of the core's size. A market of up to `whole` profiles is worth holding
 * whole, since branching then closes every gap.
 */
const CORE_PROFILES = { whole: 256, part: 160 }
/** Profiles are ranked by the most that a win there moves the totals, in a shortlist this many times the core's size. */
const SHORTLIST = 4
/** The highest value of all wins in every direction, so a profile that has it is seldom in dispute. */
const TOP_DISCOUNT = 0.1
/** Lighter profiles are left out, so that no product in the core underflows. */
const LEAST_CHANCE = 1e-100
/** Profiles that differ by a swap of like bidders weigh the same, but for the order of their products. */
const SAME_DIGITS = 9
const SAME_WEIGHT = 1 - 10 ** -SAME_DIGITS

export const OUTSIDE = -1

export function coreSizeFor({ shape }: Instance): number {
  return entryCount(shape) <= CORE_PROFILES.whole ? CORE_PROFILES.whole : CORE_PROFILES.part
}

export interface CoreLine {
  bidder: number
  /** Any profile on the line. */
  profile: Profile
  /** The chance of the others' values. */
  scale: number
  /** For each of the bidder's values, the profile's row in the core, or `OUTSIDE`. */
  rows: Int32Array
}

/** A bidder's win at a profile of the core, numbered row × bidders + bidder. */
export type Win = number

/** Wins that move the totals alike, so that it matters how many happen more than which. */
export type Tally = readonly Win[]

interface Weighed {
  profile: number[]
  chance: number
  /** The chance, less the discounts for top values. */
  interest: number
}

/** The profiles of most interest start with the beginnings of most, so the list is cut after each bidder. */
function shortlistOf(marginals: Marginal[], count: number): Weighed[] {
  const top = Math.max(
    ...marginals.map(({ gains, chances }) => Math.max(...gains.filter((_, at) => chances[at] > 0))),
  )
  let kept: Weighed[] = [{ profile: [], chance: 1, interest: 1 }]
  for (const { chances, gains } of marginals) {
    const interests = chances.map((chance, at) => (gains[at] === top ? chance * TOP_DISCOUNT : chance))
    const positions = [...chances.keys()].sort((a, b) => interests[b] - interests[a])
    kept = kept
      .flatMap((start, rank) =>
        // A pair whose two ranks multiply to more than `count` has that many pairs before it.
        positions
          .slice(0, Math.ceil((count + 1) / (rank + 1)))
          .map((position) => ({ start, position, interest: start.interest * interests[position] })),
      )
      .filter(({ start, position }) => start.chance * chances[position] >= LEAST_CHANCE)
      .sort((a, b) => b.interest - a.interest)
      .slice(0, count + 1)
      .map(({ start, position, interest }) => ({
        profile: [...start.profile, position],
        chance: start.chance * chances[position],
        interest,
      }))
  }
  return heaviest(kept, count, ({ interest }) => interest)
}

/** The heaviest `count` at most, stopping short of a tie so that like bidders are treated alike. */
function heaviest<T>(sorted: T[], count: number, weightOf: (entry: T) => number): T[] {
  if (sorted.length <= count) return sorted
  const kept = sorted.filter((entry) => weightOf(entry) * SAME_WEIGHT > weightOf(sorted[count]))
  return kept.length > 0 ? kept : sorted.slice(0, count)
}

export class HeavyCore {
  readonly bidders: number
  readonly profiles: Profile[]
  readonly chances: number[]
  readonly lines: CoreLine[] = []
  /** The line on which each win lies. */
  readonly lineOf: Int32Array
  /** The wins that would be trades at a loss. */
  readonly losses: Win[] = []
  /** Every win is in one. */
  readonly tallies: Tally[]
  /** What each win becomes, for each swap of two like bidders that keeps every win in its tally. */
  readonly swaps: Int32Array[]

  constructor(instance: Instance, marginals: Marginal[], size: number) {
    const bidders = (this.bidders = marginals.length)
    const shortlist = shortlistOf(marginals, SHORTLIST * size)
      .map(({ profile, chance, interest }) => {
        const stakes = profile.map(
          (at, bidder) => stakeAt(marginals[bidder], at) / marginals[bidder].chances[at],
        )
        return { profile, chance, weight: interest * Math.max(...stakes) }
      })
      .sort((a, b) => b.weight - a.weight)
    const chosen = heaviest(shortlist, size, ({ weight }) => weight)
    this.profiles = chosen.map(({ profile }) => profile)
    this.chances = chosen.map(({ chance }) => chance)
    this.lineOf = new Int32Array(chosen.length * bidders)
    const lineByKey = new Map<string, number>()
    this.profiles.forEach((profile, row) =>
      profile.forEach((position, bidder) => {
        const key = profile.map((other, whose) => (whose === bidder ? '' : other)).join()
        if (!lineByKey.has(key)) {
          const scale = profile.reduce(
            (all, other, whose) => (whose === bidder ? all : all * marginals[whose].chances[other]),
            1,
          )
          const rows = new Int32Array(instance.shape[bidder]).fill(OUTSIDE)
          lineByKey.set(key, this.lines.push({ bidder, profile, scale, rows }) - 1)
        }
        const line = (this.lineOf[row * bidders + bidder] = lineByKey.get(key)!)
        this.lines[line].rows[position] = row
        if (position < marginals[bidder].tradable) this.losses.push(row * bidders + bidder)
      }),
    )
    const kinds = kindsOf(instance)
    const keys = this.tallyKeys(kinds, marginals)
    const tallies = new Map<string, Win[]>(keys.map((key) => [key, []]))
    keys.forEach((key, win) => tallies.get(key)!.push(win))
    this.tallies = [...tallies.values()]
    const rowByKey = new Map(this.profiles.map((profile, row) => [profile.join(), row]))
    this.swaps = kinds
      .flatMap((kind) => kind.flatMap((a, at) => kind.slice(0, at).map((b) => this.swap(a, b, rowByKey))))
      .filter((swap) => swap.every((image, win) => image !== OUTSIDE && keys[image] === keys[win]))
  }

  get wins(): number {
    return this.lineOf.length
  }

  rowOf(win: Win): number {
    return Math.floor(win / this.bidders)
  }

  /** The position of the winner's value. */
  positionOf(win: Win): number {
    return this.profiles[this.rowOf(win)][win % this.bidders]
  }

  /** Wins are alike in their bidder's kind and value, their chance, and the highest value that they beat. */
  private tallyKeys(kinds: number[][], marginals: Marginal[]): string[] {
    const kindOf = marginals.map((_, bidder) => kinds.findIndex((kind) => kind.includes(bidder)))
    return this.profiles.flatMap((profile, row) => {
      const chance = this.chances[row].toPrecision(SAME_DIGITS)
      const gains = profile.map((position, bidder) => marginals[bidder].gains[position])
      const [first, second] = [...gains].sort((a, b) => b - a)
      return profile.map(
        (position, bidder) =>
          `${kindOf[bidder]} ${position} ${chance} ${gains[bidder] === first ? second : first}`,
      )
    })
  }

  private swap(a: number, b: number, rowByKey: Map<string, number>): Int32Array {
    const { bidders } = this
    const swapped = (bidder: number): number => (bidder === a ? b : bidder === b ? a : bidder)
    const images = new Int32Array(this.wins).fill(OUTSIDE)
    this.profiles.forEach((profile, row) => {
      const image = rowByKey.get(profile.map((_, bidder) => profile[swapped(bidder)]).join())
      if (image === undefined) return
      for (let bidder = 0; bidder < bidders; bidder++)
        images[row * bidders + bidder] = image * bidders + swapped(bidder)
    })
    return images
  }
}
