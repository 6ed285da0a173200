// Theorem 5.1 and Appendix 0.D. With two values each, the profiles are the corners of a cube. A line that
// sells at the low value takes both of its profiles, an edge of the cube; one that sells at the high value
// takes one, a dummy edge. So mechanisms are matchings, and the best in a direction is the heaviest. The
// cube is bipartite by the parity of high values, so the Hungarian method finds it, with Dijkstra's search
// on the slack of the prices.
//
// Invariant: the prices are a feasible dual that is tight on the matching and zero off it, which proves it
// heaviest. All is in integers, so it cannot fail. It finds only points of the hull; dents are left to
// blends and probes.
import TinyQueue from 'tinyqueue'
import type { Totals } from '@shared/auction/instance'
import {
  isEvenProfile,
  matchingEdges,
  thresholdsOfMatching,
  type MatchingEdge,
} from '@shared/auction/matching-graph'
import type { LineScorer } from '@shared/auction/scoring'
import { compareIntegers } from '@shared/numbers/exact'
import { weighExactly, type Scored } from '../core/mechanisms'
import type { ExactBest } from '../search/exact-hull'

interface Arc<Edge> {
  left: number
  right: number
  weight: bigint
  edge: Edge
}

/** The Hungarian method on integers: one shortest augmenting path for each left node. */
function heaviestMatching<Edge>(arcsFrom: Arc<Edge>[][]): Arc<Edge>[] {
  // Invariant: prices are not negative, cover every arc seen, and are tight on matched arcs.
  const prices = arcsFrom.map(() => 0n)
  const matched = new Array<Arc<Edge> | undefined>(arcsFrom.length)
  arcsFrom.forEach((arcs, root) => {
    for (const { right, weight } of arcs)
      if (weight - prices[right] > prices[root]) prices[root] = weight - prices[right]
    if (prices[root] === 0n) return
    // A step with no arc lets its node go unmatched, at the cost of its price.
    type Step = { distance: bigint; node: number; arc?: Arc<Edge> }
    const queue = new TinyQueue<Step>([], (a, b) => compareIntegers(a.distance, b.distance))
    const reached = new Map<number, Step>()
    const visit = (left: number, distance: bigint): void => {
      reached.set(left, { distance, node: left })
      queue.push({ distance: distance + prices[left], node: left })
      for (const arc of arcsFrom[left]) {
        if (reached.has(arc.right)) continue
        queue.push({
          distance: distance + prices[left] + prices[arc.right] - arc.weight,
          node: arc.right,
          arc,
        })
      }
    }
    visit(root, 0n)
    let last = queue.pop()!
    for (; last.arc && (reached.has(last.node) || matched[last.node]); last = queue.pop()!) {
      if (reached.has(last.node)) continue
      reached.set(last.node, last)
      visit(matched[last.node]!.left, last.distance)
    }
    for (const { node, distance, arc } of reached.values())
      prices[node] += arc ? last.distance - distance : distance - last.distance
    let arc = last.arc
    if (!arc) {
      arc = matched[last.node] && reached.get(matched[last.node]!.right)!.arc
      matched[last.node] = undefined
    }
    while (arc) {
      const displaced: Arc<Edge> | undefined = matched[arc.left]
      matched[arc.left] = matched[arc.right] = arc
      arc = displaced && reached.get(displaced.right)!.arc
    }
  })
  return matched.filter((arc, node): arc is Arc<Edge> => arc?.left === node)
}

/** The exact best mechanism in a direction for two-valued bidders, correlated or not. */
export function bestMatching(scorer: LineScorer): ExactBest {
  const { lines } = scorer
  // An edge that trades at a loss is beaten by its line's dummy edge, or by none.
  const edges = matchingEdges(lines.shape.length)
    .map((edge) => ({ ...edge, ...scorer.shares(edge.line, [edge.threshold])[0] }))
    .filter(({ revenue }) => revenue >= 0n)
  type Edge = MatchingEdge & Totals
  return (direction): Scored => {
    // A profile left unmatched takes its best dummy edge, so another edge is worth what it adds to those.
    const alone = Array.from({ length: lines.profiles }, (): { weight: bigint; edge?: Edge } => ({
      weight: 0n,
    }))
    for (const edge of edges) {
      const weight = weighExactly(direction, edge)
      if (edge.low === undefined && weight > alone[edge.high].weight) alone[edge.high] = { weight, edge }
    }
    const arcsFrom = alone.map((): Arc<Edge>[] => [])
    for (const edge of edges) {
      if (edge.low === undefined) continue
      const weight = weighExactly(direction, edge) - alone[edge.low].weight - alone[edge.high].weight
      const [left, right] = isEvenProfile(edge.low) ? [edge.low, edge.high] : [edge.high, edge.low]
      if (weight > 0n) arcsFrom[left].push({ left, right, weight, edge })
    }
    const matching = heaviestMatching(arcsFrom).map(({ left, right, edge }) => {
      alone[left].edge = alone[right].edge = undefined
      return edge
    })
    for (const { edge } of alone) if (edge) matching.push(edge)
    const totals: Totals = { welfare: 0n, revenue: 0n }
    for (const { welfare, revenue } of matching) {
      totals.welfare += welfare
      totals.revenue += revenue
    }
    return { rule: { kind: 'thresholds', thresholds: thresholdsOfMatching(lines, matching) }, totals }
  }
}
