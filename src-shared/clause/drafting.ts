// What every part of a clause is written with: the words of the side, exact amounts, and numbered tables.
import { drawnIn, type Drawn } from '../auction/draw'
import { exactValue, type Instance } from '../auction/instance'
import type { Round } from '../auction/round'
import { hasSizes, lotNoun } from '../explain/lot-words'
import { payableSum, priceRoundingInWords } from '../explain/price-rounding'
import { chargeText } from '../explain/thresholds'
import { capitalised, vocabularyOf, type Vocabulary } from '../auction/vocabulary'
import { listInWords } from '../input-error'
import { hasEndingDigits, type NumberStyle } from '../numbers/display'
import { Fraction, toNumber, toNumeral } from '../numbers/exact'
import { MOST_ROWS, rowCount } from './length'

/** As many as a double has. */
const ALL_DIGITS = 17
const LONGEST_NAME = 40

/** A numbered table of a clause. */
export interface Schedule {
  title: string
  head: string[]
  rows: string[][]
}

export interface Paragraph {
  heading: string
  text: string
}

/** How one rule is told. */
export interface Part {
  paragraphs: Paragraph[]
  /** The rule in a few lines, for someone who need not run it. */
  summary: string[]
  /** What an example shows beside each bid, and how it comes to the winners' thresholds. */
  working(bids: number[], round: Round): { head: string; cells: string[]; lines: string[] }
}

/** Bidders who share a row or a line. */
export function groupName({ bidders, organiser }: Instance, group: number[]): string {
  if (group.length <= 2) return listInWords(group.map((at) => bidders[at].name))
  return `${bidders[group[0]].name} and the ${group.length - 1} ${vocabularyOf(organiser.side).bidder}s like it`
}

export class Drafting {
  readonly words: Vocabulary
  readonly drawn: Drawn
  readonly tables: Schedule[] = []

  constructor(
    readonly instance: Instance,
    readonly style: NumberStyle,
  ) {
    this.words = vocabularyOf(instance.organiser.side)
    this.drawn = drawnIn(instance)
  }

  /** Returns the name by which the text refers to it. */
  add(table: Schedule): string {
    const name = `Table ${this.tables.length + 1}`
    this.tables.push({ ...table, title: `${name}. ${table.title}` })
    return name
  }

  /** How many more rows are worth writing: one more than could be printed. */
  get rowsLeft(): number {
    return Math.max(1, MOST_ROWS + 1 - rowCount(this.tables))
  }

  /** A place goes by its number if it is dealt at random, or if its name would crowd the tables or is another's too. */
  private isNumbered(place: number): boolean {
    const { bidders } = this.instance
    const { name } = bidders[place]
    const isShared = bidders.some((other, at) => at !== place && other.name === name)
    return this.drawn.flat().includes(place) || name.length > LONGEST_NAME || isShared
  }

  holder(place: number): string {
    return this.isNumbered(place) ? `Place ${place + 1}` : this.instance.bidders[place].name
  }

  /** Whoever Table 1 lists in a place, with its number where the text goes by that. */
  listedHolder(place: number): string {
    const { name } = this.instance.bidders[place]
    return this.isNumbered(place) ? `${name} (place ${place + 1})` : name
  }

  /** Never rounded, since a bid may fall just beside it. */
  amount(
    exact: Fraction,
    show = (amount: number, digits: number): string => this.style.money(amount, digits),
  ): string {
    if (typeof toNumeral(exact) === 'number') return show(toNumber(exact), ALL_DIGITS)
    return `${show(Number(exact.n), ALL_DIGITS)} ÷ ${this.style.count(Number(exact.d))} (about ${show(toNumber(exact), 4)})`
  }

  /** A step of an example's working. */
  worked(amount: number): string {
    const sum = payableSum(amount, this.style)
    if (sum !== undefined) return `${sum === amount ? '' : 'about '}${this.style.price(sum)}`
    return `${hasEndingDigits(amount) ? '' : 'about '}${chargeText(amount, this.style)}`
  }

  /** An example's price, rounded as the clause says. */
  paid(price: number): string {
    const sum = payableSum(price, this.style)
    return sum === undefined ? this.worked(price) : this.style.price(sum)
  }

  listed(place: number, position: number): string {
    return this.amount(exactValue(this.instance, place, position))
  }

  number(exact: Fraction): string {
    return this.amount(exact, (amount, digits) => this.style.number(amount, digits))
  }

  /** For a size in units of 1 / `Lots.scale`. */
  size(size: bigint): string {
    return this.number(new Fraction(size, this.instance.lots.scale))
  }

  get winner(): string {
    return this.instance.lots.count === 1 ? 'The winner' : 'Each winner'
  }

  /** Who gets what, once the bids are in order. */
  get awarding(): string {
    const { lots } = this.instance
    if (lots.count === 1) return 'The first in the ranking wins.'
    if (lots.steps.length === 1)
      return `The first ${lots.count} in the ranking win one ${lotNoun(lots)} each.`
    return 'The first in the ranking wins the largest lot, the second the next largest, and so on.'
  }

  /** `threshold` says what a winner's threshold is. */
  price(threshold: string): Paragraph {
    const { lots } = this.instance
    const opening = `${this.winner} ${this.words.pays}`
    const price =
      lots.steps.length > 1
        ? `${opening} a sum: for their own size and each smaller size in Table 2, the step of that size times their threshold for it.`
        : `${opening} their threshold${hasSizes(lots) ? ', times the size of the lot' : ''}.`
    return { heading: 'The price', text: `${price} ${threshold} ${priceRoundingInWords(this.style)}` }
  }

  noAward(when: string): Paragraph {
    const { lots } = this.instance
    const { traded } = this.words
    const rest = lots.count > 1 ? ` A ${lotNoun(lots)} that nobody wins is not ${traded}.` : ''
    return { heading: capitalised(this.words.noSale), text: `If ${when}, nothing is ${traded}.${rest}` }
  }
}
