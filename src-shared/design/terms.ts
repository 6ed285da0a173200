// Edits of what is traded, and of what it is worth to the organiser.
import { ONE_ITEM, type Lots } from '../auction/lots'
import { readLots } from '../formats/read-terms'
import { InputError } from '../input-error'
import { MUST_BUY_FACTOR } from '../auction/must-buy'
import { LIMITS } from '../limits'
import { quotient, type Numeral } from '../numbers/exact'
import { integersOf, typedOrText } from './compile'
import type { Draft } from './draft'

export type LotKind = 'item' | 'units' | 'slots'

const FIRST_UNITS = 2
/** A new slot is this share of the one before, as clicks fall down a page. */
const SLOT_DECAY = 0.7

export function lotKindOf({ units, slots }: Draft): LotKind {
  return slots ? 'slots' : units === undefined ? 'item' : 'units'
}

export function withLotKind(draft: Draft, kind: LotKind): Draft {
  if (kind === lotKindOf(draft)) return draft
  return {
    ...draft,
    units: kind === 'units' ? FIRST_UNITS : undefined,
    slots: kind === 'slots' ? [1, SLOT_DECAY] : undefined,
  }
}

/** Undefined for a cell that is no number from zero up. */
export function amountIn({ decimalMark }: Draft, cell: Numeral): number | undefined {
  const scaled = integersOf([cell], decimalMark)
  return scaled && quotient(scaled.integers[0], scaled.denominator)
}

export function addSlot(draft: Draft): Draft {
  const slots = draft.slots ?? []
  const last = amountIn(draft, slots.at(-1) ?? '')
  return { ...draft, slots: [...slots, last ? Number((last * SLOT_DECAY).toPrecision(2)) : 1] }
}

/** Lots that cannot be read count as one item; compiling the draft reports them. */
export function lotsOfDraft({ units, slots, decimalMark }: Draft): Lots {
  const read = (cell: Numeral): Numeral => typedOrText(cell, decimalMark)
  try {
    return readLots({ units: units === undefined ? undefined : read(units), slots: slots?.map(read) })
  } catch (error) {
    if (error instanceof InputError) return ONE_ITEM
    throw error
  }
}

/** Sets the own value to a power of ten far above every cost. */
export function withMustBuy(draft: Draft): Draft {
  const top = draft.bidders
    .flatMap(({ values }) => values)
    .reduce<number>((most, cell) => Math.max(most, amountIn(draft, cell) ?? 0), 0)
  const power = Number(
    `1e${Math.ceil(Math.log10(Math.min(LIMITS.largestValue, MUST_BUY_FACTOR * (top || 1))))}`,
  )
  return power === draft.ownValue ? draft : { ...draft, ownValue: power }
}
