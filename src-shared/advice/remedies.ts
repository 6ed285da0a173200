// Edits that bring a market nearer to the world.
import { whyTooLarge } from '../auction/instance-limits'
import { inFileOrder } from '../auction/instance'
import type { Draft } from '../design/draft'
import { addAlike, removeBidder } from '../design/edits'
import { compileDraft } from '../design/compile'
import type { LoadedInstance } from '../formats/read-instance'
import { flatIndexOf, forEachProfile } from '../grids/profiles'
import { InputError } from '../input-error'
import { quotients } from '../numbers/exact'
import type { ModelCheck } from './model-check'
import type { Past } from './past'

const SMOOTH_LEVELS = 200
const FEWEST_PARTS = 3
/** A lone value is spread this share of itself each way. */
const LONE_SPREAD = 0.1
const MOST_SMOOTH_CELLS = 40_000

/** As many bidders of each type as came on average, and at least one. */
export function withTurnout(draft: Draft, { places }: Past, { turnouts }: ModelCheck): Draft {
  let next = draft
  const wanted = (kind: number): number => Math.max(1, Math.round(turnouts[kind]))
  const seats = (kind: number): number => places.filter((own) => own === kind).length
  for (const kind of new Set(places))
    if (wanted(kind) > seats(kind))
      next = addAlike(next, compileDraft(next), places.lastIndexOf(kind), wanted(kind) - seats(kind))
  // A type's name may end in its cut-off, which must not be counted up.
  const added = [...new Set(places)].flatMap((kind) =>
    Array.from(
      { length: Math.max(0, wanted(kind) - seats(kind)) },
      (_, at) => `${draft.bidders[places.indexOf(kind)].name} (${seats(kind) + at + 1})`,
    ),
  )
  next = {
    ...next,
    bidders: next.bidders.map((bidder, at) => ({
      ...bidder,
      name: added[at - places.length] ?? bidder.name,
    })),
  }
  const spare = [...places.keys()].filter(
    (place) =>
      places.slice(0, place).filter((kind) => kind === places[place]).length >= wanted(places[place]),
  )
  return spare.reverse().reduce((fewer, place) => removeBidder(fewer, place), next)
}

function partsThatFit({ shape, joint, lots }: LoadedInstance): number {
  for (let parts = Math.ceil(SMOOTH_LEVELS / Math.max(...shape)); parts >= FEWEST_PARTS; parts--) {
    const sizes = shape.map((size) => size * parts)
    if (joint && sizes.reduce((a, b) => a * b) > MOST_SMOOTH_CELLS) continue
    if (!whyTooLarge(sizes, joint !== null, lots)) return parts
  }
  throw new InputError('This joint table would be too large if it were smoothed.')
}

/** Spreads each value evenly, as far as halfway to its nearer neighbour on both sides, which keeps its mean. */
export function smoothed(draft: Draft, instance: LoadedInstance): Draft {
  const parts = partsThatFit(instance)
  const bidders = draft.bidders.map((bidder, at) => {
    const { weights, totalWeight } = instance.bidders[at]
    const values = inFileOrder(instance, instance.bidders[at].values)
    const chances = quotients(inFileOrder(instance, weights), totalWeight)
    const spread = values.flatMap((value, place) => {
      const gap = Math.min(value - (values[place - 1] ?? -Infinity), (values[place + 1] ?? Infinity) - value)
      const reach = Math.min(value, values.length > 1 ? gap / 2 : LONE_SPREAD * value)
      const step = (2 * reach) / parts
      const digits = step > 0 ? Math.min(15, Math.ceil(Math.log10((value + reach) / step)) + 1) : 1
      return Array.from({ length: parts }, (_, part) => ({
        value: Number((value - reach + (part + 0.5) * step).toPrecision(digits)),
        weight: Number(chances[place].toPrecision(8)),
      }))
    })
    return {
      ...bidder,
      family: undefined,
      values: spread.map(({ value }) => value),
      weights: spread.map(({ weight }) => weight),
    }
  })
  if (!draft.joint) return { ...draft, bidders }
  const joint = [] as number[]
  const chances = quotients(inFileOrder(instance, instance.joint!), instance.totalWeight)
  forEachProfile(
    instance.shape.map((size) => size * parts),
    (profile) => {
      const cell = flatIndexOf(
        instance.shape,
        profile.map((position) => Math.floor(position / parts)),
      )
      joint.push(Number(chances[cell].toPrecision(8)))
    },
  )
  return { ...draft, bidders, joint }
}
