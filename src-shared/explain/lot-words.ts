import { NO_LOT, type Award } from '../auction/awards'
import type { Instance } from '../auction/instance'
import type { Lots } from '../auction/lots'
import type { NumberStyle } from '../numbers/display'
import { quotient } from '../numbers/exact'
import { vocabularyOf } from './vocabulary'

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
  return `${style.count(taken)} of ${style.count(lots.count)} ${noun} ${organiser.side === 'buy' ? 'awarded' : 'sold'}`
}

/** A winner's payment as a sum over their steps. Steps that come at one threshold make one term. */
export function chargeInWords(
  { bidders, lots, organiser }: Instance,
  bidder: number,
  { step, thresholds }: Award,
  style: NumberStyle,
): string {
  const { name, values } = bidders[bidder]
  if (step === NO_LOT) return `${name} reaches no threshold, and gets nothing.`
  const heights = new Map<number, bigint>()
  for (let at = 0; at <= step; at++)
    heights.set(thresholds[at], (heights.get(thresholds[at]) ?? 0n) + lots.steps[at].height)
  const terms = [...heights].map(
    ([threshold, height]) => `${sizeText(lots, height, style)} × ${style.price(values[threshold])}`,
  )
  return `${name} ${vocabularyOf(organiser.side).pays} ${terms.join(' + ')}.`
}

/** Who gets which lot under a table of scores. */
export function rankingInWords({ lots, organiser }: Instance, style: NumberStyle): string {
  const tie = `a tie goes to the ${vocabularyOf(organiser.side).bidder} listed first`
  const order =
    lots.count === 1
      ? 'The highest score wins'
      : lots.steps.length === 1
        ? `The ${style.count(lots.count)} highest scores get a ${lotNoun(lots)} each`
        : 'The highest score gets the largest lot, the next score the next lot, and so on'
  return `Each bid earns a score. ${order}; ${tie}.`
}

/** How the payments are set, which is why the auction is truthful. */
export function paymentInWords({ lots, organiser }: Instance): string {
  const { pays, least, bidder, value } = vocabularyOf(organiser.side)
  const winner = lots.count === 1 ? 'The winner' : 'Each winner'
  const payment =
    lots.steps.length > 1
      ? `${winner} ${pays}, for each step up to their size, the step times the ${least} bid with which they would still have reached it`
      : `${winner} ${pays} ${hasSizes(lots) ? 'the size times ' : ''}the ${least} bid with which they would still have won`
  return `${payment}, so no ${bidder}, acting alone, gains by bidding other than their ${value}.`
}
