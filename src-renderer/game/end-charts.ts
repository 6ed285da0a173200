import type { Objective, Point } from '@shared/auction/instance'
import { capitalised } from '@shared/auction/vocabulary'
import type { Measures } from '@shared/explain/measures'
import type { GameRule } from '@shared/formats/game'
import type { RuleResult } from '@shared/game/results'
import { RULE_NAMES } from '@shared/game/words'
import type { NumberStyle } from '@shared/numbers/display'
import { line, valueAxis, type EChartsOption, type Look, type SeriesOption } from '../ui/echarts'

const TICK_DIGITS = 7
/** Shapes and dashes differ too, so that colour is never the only cue and marks in one place all show. */
const MARKS: Record<GameRule, { colour: number; symbol: string; size: number; dashes: number[] }> = {
  'first-price': { colour: 4, symbol: 'circle', size: 1.1, dashes: [8, 4] },
  'second-price': { colour: 5, symbol: 'diamond', size: 1.1, dashes: [2, 3] },
  chosen: { colour: 2, symbol: 'triangle', size: 0.8, dashes: [10, 3, 2, 3] },
}

function marks(rule: GameRule, data: number[][], { palette, rem }: Look): SeriesOption {
  const { colour, symbol, size } = MARKS[rule]
  const itemStyle = { color: palette.bidders[colour], opacity: 0.9, borderColor: palette.surface }
  return {
    name: RULE_NAMES[rule],
    type: 'scatter',
    data,
    symbol,
    symbolSize: size * rem,
    itemStyle,
    silent: true,
    z: 5,
  }
}

function frame({ rem }: Look): EChartsOption {
  return {
    grid: { left: 0.4 * rem, right: 1.2 * rem, top: 2.9 * rem, bottom: 0.3 * rem, outerBoundsMode: 'same' },
    legend: {
      top: 0,
      padding: 0,
      selectedMode: false,
      itemGap: 0.5 * rem,
      itemHeight: 0.7 * rem,
      itemWidth: 1.1 * rem,
    },
  }
}

export function bidsOption(
  results: RuleResult[],
  valueWord: string,
  style: NumberStyle,
  look: Look,
): EChartsOption {
  const values = results.flatMap(({ bids }) => bids.map(([value]) => value))
  const ends = values.length > 0 ? [0.9 * Math.min(...values), 1.05 * Math.max(...values)] : []
  const axis = (name: string): object =>
    valueAxis(look, name, (amount) => style.money(amount, TICK_DIGITS), { scale: true, splitNumber: 4 })
  return {
    ...frame(look),
    xAxis: axis(capitalised(valueWord)),
    yAxis: axis('Bid'),
    series: [
      ...results.map(({ rule, bids }) => marks(rule, bids, look)),
      line(
        ends.map((end) => [end, end]),
        { color: look.palette.muted, width: 1 },
        `Bid = ${valueWord}`,
      ),
    ],
  }
}

export function roomOption(
  results: RuleResult[],
  frontier: Point[],
  measures: Measures,
  look: Look,
): EChartsOption {
  const { palette, rem } = look
  const xy = ({ welfare, revenue }: Point): number[] => [measures.shown(welfare), measures.shown(revenue)]
  const axis = (objective: Objective): object =>
    valueAxis(look, measures.name(objective), (amount) => measures.style.money(amount, TICK_DIGITS), {
      scale: true,
      splitNumber: 4,
      boundaryGap: ['4%', '4%'],
      inverse: measures.mustBuy,
    })
  const boxes = results.map(({ rule, chance }) => {
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0, 0],
    ].map(([x, y]) => xy({ welfare: chance.welfare[x], revenue: chance.revenue[y] }))
    return line(corners, { color: palette.bidders[MARKS[rule].colour], width: 1.5, type: MARKS[rule].dashes })
  })
  return {
    ...frame(look),
    xAxis: axis('welfare'),
    yAxis: axis('revenue'),
    series: [
      ...results.map(({ rule, room }) => marks(rule, [xy(room)], look)),
      {
        name: 'Frontier',
        type: 'scatter',
        data: frontier.map(xy),
        symbolSize: 0.35 * rem,
        color: palette.accent,
        silent: true,
        z: 6,
      },
      ...boxes,
    ],
  }
}
