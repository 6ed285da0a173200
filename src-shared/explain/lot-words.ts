import { groups, range } from 'd3-array'
import type { Instance, Organiser } from '../auction/instance'
import { NO_LOT, type Lots } from '../auction/lots'
import type { Round } from '../auction/round'
import type { NumberStyle } from '../numbers/display'
import { quotient, sumOf } from '../numbers/exact'
import { priceText } from './thresholds'
import { vocabularyOf } from '../auction/vocabulary'

/** Enough to tell apart any sizes that are typed, without running a third on for ever. */
const SIZE_DIGITS = 6

/** Whether the lots have sizes worth stating, as units have not. */
export function hasSizes({ steps, scale }: Lots): boolean {
  return steps.some(({ size }) => size !== scale)
}

/** For a size in units of 1 / `Lots.scale`. */
export function sizeText({ scale }: Lots, size: bigint, style: NumberStyle): string {
  return style.number(quotient(size, scale), SIZE_DIGITS)
}

export function lotNoun(lots: Lots): string {
  return hasSizes(lots) ? 'lot' : 'unit'
}

/** As in "2 of 3 units sold". */
export function takenInWords({ lots, organiser }: Instance, taken: number, style: NumberStyle): string {
  const noun = `${lotNoun(lots)}${lots.count === 1 ? '' : 's'}`
  return `${style.count(taken)} of ${style.count(lots.count)} ${noun} ${vocabularyOf(organiser.side).traded}`
}

/** A winner's payment as a sum over their steps. Steps that come at one threshold make one term. */
export function chargeInWords(
  { bidders, lots, organiser }: Instance,
  bidder: number,
  round: Round,
  style: NumberStyle,
): string {
  const { name } = bidders[bidder]
  const step = round.steps[bidder]
  if (step === NO_LOT) return `${name} reaches no threshold, and gets nothing.`
  const prices = range(step + 1).map((at) => ({ ...round.price(bidder, at)!, height: lots.steps[at].height }))
  const terms = groups(prices, ({ amount }) => amount).map(([, alike]) => {
    const height = sumOf(alike.map((price) => price.height))
    return `${sizeText(lots, height, style)} × ${priceText(alike[0], style)}`
  })
  return `${name} ${vocabularyOf(organiser.side).pays} ${terms.join(' + ')}.`
}

/** Who gets which lot, as in "The highest score wins". */
export function orderInWords(
  { lots, organiser }: Instance,
  best: string,
  noun: string,
  style: NumberStyle,
): string {
  const tie = `a tie goes to the ${vocabularyOf(organiser.side).bidder} listed first`
  const order =
    lots.count === 1
      ? `The ${best} ${noun} wins`
      : lots.steps.length === 1
        ? `The ${style.count(lots.count)} ${best} ${noun}s get a ${lotNoun(lots)} each`
        : `The ${best} ${noun} gets the largest lot, the next ${noun} the next lot, and so on`
  return `${order}; ${tie}.`
}

export function truthInWords({ side }: Organiser): string {
  const { bidder, value } = vocabularyOf(side)
  return `no ${bidder}, acting alone, gains by bidding other than their ${value}`
}

/** How the payments are set, which is why the auction is truthful. */
export function paymentInWords({ lots, organiser }: Instance): string {
  const { pays, least } = vocabularyOf(organiser.side)
  const winner = lots.count === 1 ? 'The winner' : 'Each winner'
  const payment =
    lots.steps.length > 1
      ? `${winner} ${pays}, for each step up to their size, the step times the ${least} bid with which they would still have reached it`
      : `${winner} ${pays} ${hasSizes(lots) ? 'the size times ' : ''}the ${least} bid with which they would still have won`
  return `${payment}, so ${truthInWords(organiser)}.`
}
