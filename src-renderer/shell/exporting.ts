import type { Export } from '@shared/api'
import type { Point } from '@shared/auction/instance'
import { InputError } from '@shared/input-error'
import { chartImage } from '../explorer/chart-image'
import { useFrontier } from '../explorer/frontier'
import { useLayers } from '../explorer/layers'
import { useSelection } from '../explorer/selection'
import { useInspector } from '../inspector/inspector'
import { useMarket } from '../library/market'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { useSettings } from './settings'

const LETTER_REGIONS = ['US', 'CA', 'MX', 'PH']

export function paperSize(): 'A4' | 'Letter' {
  return (
    useSettings().current.paper ??
    (LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '') ? 'Letter' : 'A4')
  )
}

function contentOf(kind: Export['kind']): Export {
  const [market, { frontier, isStale }, { selected }] = [useMarket(), useFrontier(), useSelection()]
  const instance = market.instance.file
  if (kind === 'workshop') return { kind }
  if (kind === 'instance') return { kind, instance }
  if (!frontier || !selected || isStale)
    throw new InputError('The frontier is not ready yet. Export again in a moment.')
  const { epsilon, ceiling } = frontier
  const auction = { instance, mechanism: selected.mechanism, name: selected.name }
  const plain = (points: (Point & { exact?: { welfare: string; revenue: string } })[]): Point[] =>
    points.map(({ welfare, revenue, exact }) => ({ welfare, revenue, exact }))
  switch (kind) {
    case 'svg':
    case 'png':
      return { kind, bytes: chartImage(kind, useLayers().scene!, market.style, selected) }
    case 'frontier-csv':
      return { kind, points: plain(frontier.points), epsilon }
    case 'pdf': {
      const axes = { ...useInspector().axes, profile: [...useInspector().axes.profile] }
      return {
        kind,
        ...auction,
        frontier: { points: plain(frontier.points), hull: plain(frontier.hull), ceiling, epsilon },
        axes,
        locale,
        paper: paperSize(),
      }
    }
    case 'mechanism':
      return { kind, ...auction, epsilon }
    default:
      return { kind, ...auction }
  }
}

export async function exportFile(kind: Export['kind']): Promise<void> {
  const market = useMarket()
  const content = contentOf(kind)
  // The workshop is read from the library. Everything else must work on a full disk too.
  if (kind === 'workshop') await market.flush()
  const suffixes: Partial<Record<Export['kind'], string>> = {
    mechanism: ' auction',
    'matrix-csv': ' matrix',
    'frontier-csv': ' frontier',
  }
  const suggestedName = kind === 'workshop' ? 'Workshop' : market.instance.name + (suffixes[kind] ?? '')
  const written = await request('exportFile', { suggestedName, content })
  if (written) useNotices().show({ text: `Exported ${written}.` })
}
