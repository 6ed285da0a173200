// The lines around the matrix, which say what it is and how to read it.
import { drawnIn } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { totalInWords } from '@shared/explain/loss-words'
import { mustBuyWorth } from '@shared/auction/must-buy'
import { purchaseUnder } from '@shared/auction/purchase'
import { NO_BOUND, unboughtText } from '@shared/explain/purchase-words'
import { roundsBids } from '@shared/auction/rule'
import type { Slice } from '@shared/explain/slice'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { layoutInWords, type LotsLayout } from '../matrix/lots-layout'
import { MOST_CURVES } from '../matrix/map-painter'
import type { Auction } from '../state/auction'

export function totalsCaption(instance: Instance, auction: Auction, style: NumberStyle): string {
  if (mustBuyWorth(instance) !== undefined) {
    const purchase = purchaseUnder(instance, auction.mechanism, auction)
    const spending = purchase.spending === undefined ? `with ${NO_BOUND}` : style.money(purchase.spending)
    const parts = [
      `Cost ${style.money(purchase.cost)}`,
      `spending ${spending}`,
      unboughtText(purchase, style),
    ]
    return parts.filter(Boolean).join(', ')
  }
  const totals = (['welfare', 'revenue'] as const).map((axis) =>
    totalInWords(instance.organiser.side, axis, auction[axis], style).replaceAll(' ', '\u00a0'),
  )
  return capitalised(totals.join(', '))
}

/** Empty if no two bidders are alike. */
export function placesCaption(instance: Instance): string {
  const { bidder } = vocabularyOf(instance.organiser.side)
  return drawnIn(instance).length === 0
    ? ''
    : `The matrix shows places, as listed; like ${bidder}s’ places are dealt among them at random.`
}

/** Empty unless a side has a simple auction. */
export function tieCaption(slices: Slice[]): string {
  return slices.some(({ rule }) => !roundsBids(rule))
    ? `With ${vocabularyOf(slices[0].instance.organiser.side).passes}, a bid of just that amount loses the tie.`
    : ''
}

export function tableCaption(slice: Slice, layout: LotsLayout | undefined, isCompared: boolean): string {
  const { least, bidder } = vocabularyOf(slice.instance.organiser.side)
  if (!layout)
    return `Under each outcome: the ${least} bid with which each ${bidder} would win.${isCompared ? ' ≠ marks another winner or price.' : ''}`
  const rest =
    layout.listed.length < slice.instance.bidders.length ? ' Select an entry for all its thresholds.' : ''
  return `${layoutInWords(slice, layout)}${rest}${isCompared ? ' ≠ marks another lot or payment for anyone.' : ''}`
}

export function mapCaption({ organiser, lots, bidders }: Instance, isCompared: boolean): string {
  const { bidder } = vocabularyOf(organiser.side)
  const steps = lots.steps.length
  const solid =
    steps === 1
      ? 'Solid line: the threshold'
      : steps > MOST_CURVES
        ? 'Solid line: the threshold for the smallest lot'
        : 'Solid lines: the thresholds'
  const lines = `${solid} of the ${bidder} on the rows. Dashed: of the ${bidder} on the columns. Scroll to zoom.`
  if (isOneItem(lots))
    return `${lines}${isCompared ? ' Where winner and price both agree, the map is faded.' : ''}`
  const others =
    bidders.length > 2 ? `The map shows these two ${bidder}s only; select an entry for the rest. ` : ''
  return `${others}${lines}${isCompared ? ' Where their lots and payments agree, the map is faded.' : ''}`
}
