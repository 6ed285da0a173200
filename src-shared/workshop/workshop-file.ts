import { z } from 'zod'
import { precisionSchema } from '../auction/queries'
import { roundsBids } from '../auction/rule'
import { listedIn } from '../auction/simple'
import { readSupportKey } from '../auction/support'
import { draftSchema } from '../design/draft'
import { instanceFileSchema, nameSchema } from '../formats/instance-file'
import type { PastAuctions } from '../formats/past-auctions'
import { readInstance } from '../formats/read-instance'
import { inStoredForm, listedRuleSchema, mechanismSchema } from '../formats/rule-data'
import { checkHeader, parseWith } from '../formats/schema'
import type { MarketView } from './market-view'
import type { StoredFrontier } from './stored-frontier'

export const WORKSHOP_FORMAT = 'auction-frontier/workshop'
export const WORKSHOP_EXTENSION = 'afw'

export const pointSchema = z.object({ welfare: z.number().min(0), revenue: z.number().min(0) })
const frontierPointsSchema = z
  .array(
    pointSchema.extend({
      exact: z.object({ welfare: z.string(), revenue: z.string() }).optional(),
      rule: listedRuleSchema,
    }),
  )
  .min(1)

const writtenFrontierSchema = z.object({
  points: frontierPointsSchema,
  epsilon: z.number().min(0),
  solverEpsilon: z.number().min(0).optional(),
  isSelfProved: z.boolean().optional(),
  hull: frontierPointsSchema,
  hullEpsilon: z.number().min(0),
  ceiling: z.array(pointSchema),
  complete: z.boolean(),
  method: z.string().max(100),
  seconds: z.number(),
})

export const frontierSchema = writtenFrontierSchema.transform(({ ceiling, ...frontier }): StoredFrontier => ({
  ...frontier,
  upperBounds: ceiling,
}))

export const pinSchema = z.object({
  id: z.uuid(),
  name: nameSchema,
  /** The values that the auction was made for (see `supportKey`). It applies while the market has these. */
  support: z.string(),
  mechanism: mechanismSchema,
})
export type Pin = z.infer<typeof pinSchema>

export function storedPin(pin: Pin): Pin {
  return { ...pin, mechanism: inStoredForm(pin.mechanism, () => readSupportKey(pin.support)) }
}

export function storedView(view: MarketView): MarketView {
  const { game } = view
  if (!game?.chosen) return view
  const mechanism = inStoredForm(game.chosen.mechanism, () => listedIn(readInstance(game.market)))
  return { ...view, game: { ...game, chosen: { ...game.chosen, mechanism } } }
}

export const marketDataSchema = z.object({
  draft: draftSchema,
  /** The last valid state of the draft. */
  instance: instanceFileSchema,
  precision: precisionSchema,
})
export type MarketData = z.infer<typeof marketDataSchema>

export interface PackedMarket extends MarketData {
  pins: Pin[]
  view?: MarketView
  result?: StoredFrontier
  past?: PastAuctions
}

function writtenMarket({ pins, view, result, ...market }: PackedMarket): object {
  return {
    ...market,
    pins: pins.map(storedPin),
    view: view && storedView(view),
    result: result && { ...result, upperBounds: undefined, ceiling: result.upperBounds },
  }
}

/**
 * Version 2 if a market needs it. So does an unfinished draft of a buyer, whose costs an older release would
 * take for values, and a pin made for a buyer or for several lots, whose support it could not read.
 * It would also run a simple auction at listed prices, and show another choice in place of a simple one.
 */
export function workshopFile(markets: PackedMarket[]): { format: string; version: 1 | 2; markets: object[] } {
  const isWider = ({ instance, draft, pins }: PackedMarket): boolean =>
    instance.version > 1 || draft.side === 'buy' || pins.some(({ support }) => support.includes('|'))
  const isSimple = ({ pins, view }: PackedMarket): boolean =>
    Boolean(view?.simple) ||
    view?.choice.kind === 'terms' ||
    pins.some(({ mechanism }) => mechanism.some(({ rule }) => !roundsBids(rule)))
  return {
    format: WORKSHOP_FORMAT,
    version: markets.some(isWider) || markets.some(isSimple) ? 2 : 1,
    markets: markets.map(writtenMarket),
  }
}

/** The markets of a workshop file, unread, so that each can be opened or refused alone. */
export function workshopEntries(data: unknown): unknown[] {
  checkHeader(data, WORKSHOP_FORMAT, 2)
  return parseWith(z.object({ markets: z.array(z.unknown()) }), data).markets
}
