import { nextTick, ref, watch } from 'vue'
import type { Export } from '@shared/api'
import type { Point } from '@shared/auction/instance'
import { certainly } from '@shared/auction/rule'
import { silhouetteOf } from '@shared/design/silhouette'
import { InputError } from '@shared/input-error'
import { chartImage } from '../chart/chart-image'
import { useAdvice } from '../state/advice'
import { useBuilder } from '../state/builder'
import type { Auction } from '../state/auction'
import { useFrontier } from '../state/frontier'
import { useInspector } from '../state/inspector'
import { useLayers } from '../state/layers'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { useSimple } from '../state/simple'
import { simplerThan } from '../state/simpler'
import { useToday } from '../state/today'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { outlookOf, todaysAuction } from './outlook'
import { exportWorkshop } from './workshop-export'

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

function contentOf(kind: Exclude<Export['kind'], 'workshop'>): Export {
  const market = useMarket()
  const { frontier, isStale } = useFrontier()
  const instance = market.instance.file
  if (kind === 'instance') return { kind, instance }
  if (!frontier || isStale) throw new InputError(`Nothing was exported. ${NOT_READY}`)
  const { epsilon, solverEpsilon, ceiling } = frontier
  const shown = auctionToExport()
  const plain = (points: (Point & { exact?: { welfare: string; revenue: string } })[]): Point[] =>
    points.map(({ welfare, revenue, exact }) => ({ welfare, revenue, exact }))
  if (kind === 'frontier-csv')
    return { kind, points: plain(frontier.points), epsilon, side: market.instance.organiser.side }
  if (kind === 'svg' || kind === 'png') {
    const marked = 'auction' in shown ? shown.auction : undefined
    return { kind, bytes: chartImage(kind, useLayers().scene!, market.style, marked) }
  }
  if ('problem' in shown) throw new InputError(`Nothing was exported. ${shown.problem}`)
  const auction = { instance, mechanism: shown.auction.mechanism, name: shown.auction.name }
  switch (kind) {
    case 'pdf': {
      const { floor } = useSelection()
      const axes = { ...useInspector().axes, profile: [...useInspector().axes.profile] }
      const isSelected = shown.auction === useSelection().selected
      return {
        kind,
        ...auction,
        frontier: {
          points: plain(frontier.points),
          hull: plain(frontier.hull),
          ceiling,
          epsilon,
          solverEpsilon,
          spending: useFrontier().measures!.spending,
        },
        withMatrix: printsMatrix.value,
        axes,
        silhouettes: silhouettes(),
        question: (isSelected ? balanceInWords() : '') + shown.question,
        floor: floor && { axis: floor.axis, share: floor.share },
        // A painted auction has had no checks.
        outlook: outlookOf(isSelected ? useAdvice() : {}),
        today: todaysAuction(),
        simpler: simplerThan(isSelected ? undefined : shown.auction),
        locale,
        paper: paperSize(),
      }
    }
    case 'mechanism':
      return { kind, ...auction, epsilon: shown.auction.epsilon }
    default:
      return { kind, ...auction }
  }
}

/** What is exported must be what the screen ends up showing. */
async function whenChosen(needsChecks: boolean): Promise<void> {
  const solved = useFrontier()
  const selection = useSelection()
  const advice = useAdvice()
  const isChanging = (): boolean =>
    (solved.state === 'solving' && (solved.isStale || useMarket().precision === 'auto')) ||
    selection.isRefining ||
    (needsChecks &&
      (advice.isTrying ||
        advice.isTryingToday ||
        advice.isAssessing ||
        useSimple().isSearching ||
        useToday().isSolving))
  const waiting = { text: 'The export waits for the search and the checks to end…', isLasting: true }
  const notices = useNotices()
  for (await nextTick(); isChanging(); await nextTick()) {
    notices.show(waiting)
    await new Promise((resolve) => watch(isChanging, resolve, { once: true }))
  }
  notices.dismiss(waiting)
}

export async function exportFile(kind: Export['kind']): Promise<void> {
  if (kind === 'workshop') return exportWorkshop()
  const market = useMarket()
  const { id } = market
  if (kind !== 'instance') await whenChosen(kind === 'pdf')
  if (market.id !== id)
    throw new InputError('Nothing was exported, since another market was opened while the export waited.')
  const content = contentOf(kind)
  const suffixes: Partial<Record<Export['kind'], string>> = {
    mechanism: ' auction',
    workbook: ' rule',
    'matrix-csv': ' matrix',
    'frontier-csv': ' frontier',
  }
  const suggestedName = market.instance.name + (suffixes[kind] ?? '')
  const written = await request('exportFile', { suggestedName, content })
  if (written) useNotices().show({ text: `Exported ${written}.` })
}
