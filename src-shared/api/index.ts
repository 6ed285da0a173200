// The one contract between the window and the main process. Every request is checked against its
// schema here. No request carries a path: files are chosen in native dialogs, or arrive as bytes.
import { z } from 'zod'
import type { Assessment } from '../advice/assessment'
import type { TodayOutcome, WhatIf } from '../advice/what-if'
import type { Equilibrium } from '../auction/first-price'
import type { Frontier } from '../auction/frontier'
import type { Point } from '../auction/instance'
import { precisionSchema, querySchema, type Answer } from '../auction/queries'
import type { TruthfulRule } from '../auction/rule'
import type { SimpleFrontiers } from '../auction/simple'
import type { Textbook } from '../auction/textbook'
import { LAYERS } from '../explain/layers'
import { cardsSchema, gameRowSchema } from '../formats/game'
import { instanceFileSchema, type InstanceFile } from '../formats/instance-file'
import { pastAuctionsSchema, type PastAuctions } from '../formats/past-auctions'
import { mechanismSchema, todaysRuleSchema } from '../formats/rule-data'
import { importOptionsSchema, type ImportPreview } from '../formats/table-import'
import { LIMITS } from '../limits'
import { marketViewSchema, type MarketView } from '../workshop/market-view'
import { marketDataSchema, pinSchema, type MarketData, type Pin } from '../workshop/workshop-file'
import { workshopPartsSchema } from '../workshop/workshop-parts'
import type { Parcel } from './parcel'
import { auctionSchema, pointsSchema, reportSchema, type Report } from './report'

export type { Report }

const idSchema = z.int().positive()
const bytesSchema = z.custom<Uint8Array>(
  (bytes) => bytes instanceof Uint8Array && bytes.length <= LIMITS.fileBytes,
)
const fileSchema = z.object({ name: z.string().max(1000), bytes: bytesSchema })
export type GivenFile = { name: string; bytes: Uint8Array }

export const SCREENS = ['design', 'explore', 'inspect', 'build', 'play', 'check', 'game'] as const
export type Screen = (typeof SCREENS)[number]

/** Where the app was left. Every field falls back to its default, so an old or odd one never blocks a start. */
export const settingsSchema = z.object({
  marketId: idSchema.optional().catch(undefined),
  screen: z.enum(SCREENS).catch('explore'),
  layers: z.array(z.enum(LAYERS)).catch(['hull', 'band', 'simple']),
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  paper: z.enum(['A4', 'Letter']).optional().catch(undefined),
})
export type Settings = z.infer<typeof settingsSchema>

const openMarketSchema = marketDataSchema.extend({
  id: idSchema,
  pins: z.array(pinSchema),
  view: marketViewSchema,
})
/** The market on the screen, with any edits that are not saved. */
export type OpenMarket = z.infer<typeof openMarketSchema>

const exportSchema = z.discriminatedUnion('kind', [
  reportSchema.extend({ kind: z.literal('pdf') }),
  auctionSchema.extend({ kind: z.literal('mechanism'), epsilon: z.number().optional() }),
  auctionSchema.extend({ kind: z.literal('workbook') }),
  auctionSchema.extend({ kind: z.literal('matrix-csv') }),
  auctionSchema.extend({ kind: z.literal('latex') }),
  z.object({ kind: z.literal('instance'), instance: instanceFileSchema }),
  z.object({
    kind: z.literal('frontier-csv'),
    points: pointsSchema,
    epsilon: z.number(),
    side: z.enum(['sell', 'buy']).optional(),
  }),
  z.object({ kind: z.enum(['svg', 'png']), bytes: bytesSchema }),
  z.object({
    kind: z.literal('workshop'),
    marketIds: z.array(idSchema),
    parts: workshopPartsSchema,
    open: openMarketSchema,
  }),
])
export type Export = z.infer<typeof exportSchema>
export type WorkshopExport = Extract<Export, { kind: 'workshop' }>

const gameExportSchema = z.discriminatedUnion('kind', [
  cardsSchema.extend({ kind: z.literal('cards'), paper: z.enum(['A4', 'Letter']) }),
  z.object({ kind: z.literal('game-csv'), side: z.enum(['sell', 'buy']), rows: z.array(gameRowSchema) }),
])
/** These are offered in the game, not in the menus. */
export type GameExport = z.infer<typeof gameExportSchema>
export type Printed = Report | Extract<GameExport, { kind: 'cards' }>

export const REQUESTS = {
  start: z.undefined(),
  /** The page now hears events, and may be sent those that waited. */
  listening: z.undefined(),
  /** The id of the request to cancel. */
  cancel: z.uuid(),
  answerClosing: z.object({ mayClose: z.boolean() }),
  saveSettings: settingsSchema,
  setFullScreen: z.boolean(),
  resolveRecovery: z.object({ restore: z.boolean() }),
  listMarkets: z.undefined(),
  listDeleted: z.undefined(),
  readMarket: idSchema,
  addMarket: marketDataSchema.extend({
    lesson: z.string().max(50).optional(),
    pins: z.array(pinSchema),
    view: marketViewSchema.optional(),
    past: pastAuctionsSchema.optional(),
  }),
  /** `instance` is left out while the draft is invalid, or has not changed it. */
  saveMarket: marketDataSchema.partial({ instance: true }).extend({ id: idSchema }),
  saveView: z.object({ id: idSchema, view: marketViewSchema }),
  setMarketDeleted: z.object({ id: idSchema, deleted: z.boolean() }),
  savePins: z.object({ id: idSchema, pins: z.array(pinSchema) }),
  solve: z.object({
    instance: instanceFileSchema,
    precision: precisionSchema,
    afresh: z.boolean(),
  }),
  overlay: idSchema,
  ask: z.object({ instance: instanceFileSchema, query: querySchema }),
  landmarks: z.object({ instance: instanceFileSchema }),
  /** `loss` is the precision in money. */
  simple: z.object({ instance: instanceFileSchema, loss: z.number().min(0) }),
  firstPrice: z.object({ instance: instanceFileSchema, reserve: z.number().min(0) }),
  firstPriceCurve: z.object({ instance: instanceFileSchema }),
  whatIf: auctionSchema.omit({ name: true }),
  todayIf: z.object({ instance: instanceFileSchema, today: todaysRuleSchema }),
  assess: auctionSchema.omit({ name: true }).extend({
    past: pastAuctionsSchema,
    query: querySchema,
    correlation: z.number().min(-1).max(1),
    today: todaysRuleSchema.optional(),
  }),
  scoreElsewhere: z.object({
    instance: instanceFileSchema,
    mechanisms: z.array(mechanismSchema),
    marketId: idSchema,
  }),
  chooseFile: z.undefined(),
  openFile: z.object({ file: fileSchema, decimalMark: z.enum(['.', ',']) }),
  previewTable: z.object({ file: fileSchema, options: importOptionsSchema }),
  describeMarkets: openMarketSchema,
  exportFile: z.object({
    suggestedName: z.string().max(1000),
    content: z.discriminatedUnion('kind', [exportSchema, gameExportSchema]),
  }),
  reportData: z.undefined(),
  reportReady: z.object({ error: z.string().max(1000).optional() }),
}
export type RequestName = keyof typeof REQUESTS
export type RequestOf<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>

export interface MarketSummary {
  id: number
  name: string
  notes: string
  bidders: number
  /** Set for the working copy of a built-in lesson. */
  lesson: string | null
}

/** What a market would bring into a workshop file. */
export interface WorkshopEntry {
  id: number
  name: string
  /** It is a lesson with nothing changed. */
  isBuiltIn: boolean
  pins: number
  hasPast: boolean
  game?: { played: number; rounds: number }
  /** A pin, a painting or a game shows the market as it was before an edit. */
  hasEarlierState: boolean
}

export const DAYS_KEPT_DELETED = 30

export interface DeletedMarket extends Pick<MarketSummary, 'id' | 'name' | 'notes' | 'bidders'> {
  deletedAt: number
}

export interface StoredMarket extends MarketData {
  id: number
  lesson: string | null
  pins: Pin[]
  view: MarketView
  past?: PastAuctions
}

/** The library was damaged and has been set aside. */
export interface Recovery {
  setAsideAs: string
  /** When the latest sound backup was made, if there is one. */
  backupTime?: number
}

/** What is drawn beside a frontier. */
export interface Landmarks extends Textbook {
  /** Every distinct point that an auction reaches, and how many auctions there are, when they are few. */
  feasible?: { points: Point[]; count: number }
}

/** A request that was cancelled gives null; only a solve gives what it has so far. */
export interface Responses {
  start: { settings: Settings; markets: MarketSummary[]; deleted: DeletedMarket[]; recovery?: Recovery }
  listening: void
  cancel: void
  answerClosing: void
  saveSettings: void
  setFullScreen: void
  resolveRecovery: void
  listMarkets: MarketSummary[]
  listDeleted: DeletedMarket[]
  readMarket: StoredMarket
  addMarket: number
  saveMarket: void
  saveView: void
  setMarketDeleted: void
  savePins: void
  solve: { frontier: Frontier; wasStored: boolean } | null
  overlay: Point[] | null
  ask: Answer<TruthfulRule> | null
  landmarks: Landmarks | null
  simple: SimpleFrontiers | null
  firstPrice: Equilibrium | null
  firstPriceCurve: Point[] | null
  whatIf: WhatIf | null
  todayIf: TodayOutcome[] | null
  assess: Assessment | null
  scoreElsewhere: { points: Point[]; secondPrice: Point; market: InstanceFile } | null
  chooseFile: GivenFile | null
  openFile: { kind: 'table' } | { kind: 'markets'; ids: number[]; isAuction: boolean; problems: string[] }
  /** The past bids cross as JSON: a long list is slow to copy three times, and is needed only on import. */
  previewTable: (Omit<ImportPreview, 'past'> & { pastText?: string }) | null
  describeMarkets: WorkshopEntry[]
  /** The name of the file written, or null if the dialog was dismissed. */
  exportFile: string | null
  reportData: Printed
  reportReady: void
}

/** What a request tells before its reply: the frontier so far, or the share of an assessment that is done. */
export type ProgressOf<Name extends RequestName> = Name extends 'solve'
  ? NonNullable<Responses['solve']>
  : Name extends 'assess'
    ? number
    : never

export type Command =
  | 'new'
  | 'open'
  | 'duplicate'
  | 'delete'
  | 'restore'
  | 'undo'
  | 'redo'
  | 'present'
  | `screen:${Screen}`
  | `export:${Export['kind']}`
  | `theme:${Settings['theme']}`

export interface Events {
  progress: { id: string; progress: unknown }
  command: Command
  /** A file that the desktop asked the app to open. */
  file: GivenFile
  problem: string
  leftFullScreen: undefined
  /** The user wants to close the window, which waits for `answerClosing`. */
  closing: undefined
}

export type Reply<T> = { ok: true; value: T } | { ok: false; message: string }

/** What the preload script gives the window. */
export interface Bridge {
  request<Name extends RequestName>(
    name: Name,
    payload: Parcel<RequestOf<Name>>,
    /** By which it is cancelled, and tells of its progress. */
    id: string,
  ): Promise<Parcel<Reply<Responses[Name]>>>
  on<Name extends keyof Events>(name: Name, listener: (payload: Parcel<Events[Name]>) => void): void
}
