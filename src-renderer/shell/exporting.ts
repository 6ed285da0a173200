import { until } from '@vueuse/core'
import { nextTick, ref } from 'vue'
import type { Export } from '@shared/api'
import type { FrontierPoint } from '@shared/auction/frontier'
import type { Point } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { silhouetteOf } from '@shared/design/silhouette'
import { InputError } from '@shared/input-error'
import { chartImage } from '../chart/chart-image'
import { useAdvice } from '../state/advice'
import { useBuilder } from '../state/builder'
import { awaitAnswer } from '../state/answers'
import type { Auction } from '../state/auction'
import { useFrontier } from '../state/frontier'
import { useInspector } from '../state/inspector'
import { useLayers } from '../state/layers'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { useSimpleFrontiers } from '../state/simple-frontiers'
import { simplerThan } from '../state/simpler'
import { useToday } from '../state/today'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { outlookOf, todaysAuction } from './outlook'
import { exportWorkshop } from './workshop-export'

type FileKind = Exclude<Export['kind'], 'workshop'>

const NOT_READY = 'The frontier is not ready yet; try again in a moment.'
const LETTER_REGIONS = ['US', 'CA', 'MX', 'PH']

/** Whether reports have the matrix even where it is not the rule. It lasts while the app is open. */
export const printsMatrix = ref(false)

export function paperSize(): 'A4' | 'Letter' {
  return (
    useSettings().current.paper ??
    (LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '') ? 'Letter' : 'A4')
  )
}

/** The auction on the screen, or why there is none to export. */
export function auctionToExport(): { auction: Auction; question: string } | { problem: string } {
  const { selected, problem, question } = useSelection()
  if (!selected || useFrontier().isStale) return { problem: NOT_READY }
  if (useSettings().current.screen !== 'build' || !useBuilder().isPainted)
    return problem ? { problem } : { auction: selected, question }
  const { rule, point } = useBuilder()
  if (!rule) return { problem: 'The painted auction is not truthful, so it has no prices.' }
  return {
    auction: { ...point!, name: 'My auction', mechanism: certainly(rule) },
    question: 'Made by hand in Try your own.',
  }
}

/** The knee means nothing to someone who has not seen the frontier. */
function balanceInWords(): string {
  if (useMarket().view.choice.kind !== 'knee') return ''
  const measures = useFrontier().measures!
  return `Asked for: a balance between ${measures.best('revenue')} and ${measures.best('welfare')}. `
}

function silhouettes(): number[][] {
  const { instance, draft } = useMarket()
  // A draft that needs mending is not the market in force, and a joint table overrides the families.
  const families =
    draft.joint || useMarket().problems.length > 0 ? [] : draft.bidders.map(({ family }) => family)
  return instance.bidders.map((bidder, at) => silhouetteOf(bidder, instance.organiser.side, families[at]))
}

function plain(points: FrontierPoint[]): Point[] {
  return points.map(({ welfare, revenue, exact }) => ({ welfare, revenue, exact }))
}

/**
 * The report on the auction that is on the screen now. It waits for that auction's own checks, so the selection
 * may move meanwhile. Undefined if the market or today's auction changed before they ended.
 */
async function reportOn(auction: Auction, question: string): Promise<Export | undefined> {
  const market = useMarket()
  const solved = useFrontier()
  const advice = useAdvice()
  const simple = useSimpleFrontiers()
  const today = useToday()
  const { selected, floor, target } = useSelection()
  const { points, hull, upperBounds, epsilon } = solved.frontier!
  const { axes } = useInspector()
  const isPainted = auction !== selected
  const chosen = {
    name: auction.name,
    mechanism: auction.mechanism,
    frontier: {
      points: plain(points),
      hull: plain(hull),
      upperBounds,
      epsilon,
      spending: solved.measures!.spending,
    },
    axes: { ...axes, profile: [...axes.profile] },
    question: (isPainted ? '' : balanceInWords()) + question,
    floor: floor && { axis: floor.axis, share: floor.share },
  }

  const premises = (): string => JSON.stringify([market.id, solved.numbers, solved.isStale, today.distinct])
  const before = premises()
  const isWanted = (): boolean => premises() === before
  // A painted auction has no checks.
  const requests = isPainted ? {} : advice.requests
  const [forecast, whatIf] = await Promise.all([
    awaitAnswer('assess', requests.forecast, isWanted),
    awaitAnswer('whatIf', requests.whatIf, isWanted),
  ])
  await until(() => isWanted() && (advice.todayIf.isPending || simple.isSearching || today.isSolving)).toBe(
    false,
  )
  if (!isWanted()) return undefined
  const failure = forecast.failure || whatIf.failure || advice.todayIf.failure || simple.failure
  if (failure) useNotices().fail(`The report lacks one of its checks. ${failure}`)

  return {
    kind: 'pdf',
    ...chosen,
    instance: market.instance.file,
    withMatrix: printsMatrix.value,
    silhouettes: silhouettes(),
    outlook: outlookOf(forecast, whatIf),
    today: todaysAuction(),
    simpler: simplerThan(isPainted ? auction : undefined, { floor, target }),
    locale,
    paper: paperSize(),
  }
}

async function contentOf(kind: FileKind): Promise<Export | undefined> {
  const market = useMarket()
  const { frontier, isStale } = useFrontier()
  const instance = market.instance.file
  if (kind === 'instance') return { kind, instance }
  if (!frontier || isStale) throw new InputError(`Nothing was exported. ${NOT_READY}`)
  const shown = auctionToExport()
  if (kind === 'frontier-csv')
    return {
      kind,
      points: plain(frontier.points),
      epsilon: frontier.epsilon,
      side: market.instance.organiser.side,
    }
  if (kind === 'svg' || kind === 'png') {
    const marked = 'auction' in shown ? shown.auction : undefined
    return { kind, bytes: chartImage(kind, useLayers().scene!, market.style, marked) }
  }
  if ('problem' in shown) throw new InputError(`Nothing was exported. ${shown.problem}`)
  if (kind === 'pdf') return reportOn(shown.auction, shown.question)
  const { mechanism, name, epsilon } = shown.auction
  return kind === 'mechanism'
    ? { kind, instance, mechanism, name, epsilon }
    : { kind, instance, mechanism, name }
}

/** What is exported must be what the screen ends up showing. */
async function settledContent(kind: FileKind): Promise<Export> {
  const market = useMarket()
  const solved = useFrontier()
  const selection = useSelection()
  const { id } = market
  const isChanging = (): boolean =>
    (solved.state === 'solving' && (solved.isStale || market.precision === 'auto')) || selection.isRefining
  for (;;) {
    await nextTick()
    if (market.id !== id)
      throw new InputError('Nothing was exported, since another market was opened while the export waited.')
    if (kind !== 'instance' && isChanging()) {
      await until(() => isChanging() && market.id === id).toBe(false)
      continue
    }
    const content = await contentOf(kind)
    if (content) return content
  }
}

export async function exportFile(kind: Export['kind']): Promise<void> {
  if (kind === 'workshop') return exportWorkshop()
  const market = useMarket()
  const notices = useNotices()
  const waiting = { text: 'The export waits for the search and the checks to end…', isLasting: true }
  // An export that has nothing to wait for ends before any timer.
  const timer = setTimeout(() => notices.show(waiting))
  const content = await settledContent(kind).finally(() => {
    clearTimeout(timer)
    notices.dismiss(waiting)
  })
  const suffixes: Partial<Record<Export['kind'], string>> = {
    mechanism: ' auction',
    workbook: ' rule',
    'matrix-csv': ' matrix',
    'frontier-csv': ' frontier',
  }
  const suggestedName = market.instance.name + (suffixes[kind] ?? '')
  const written = await request('exportFile', { suggestedName, content })
  if (written) notices.show({ text: `Exported ${written}.` })
}
