import { positionsReached } from '../auction/bids'
import { kindsOf } from '../auction/kinds'
import { NO_LOT } from '../auction/lots'
import { scoresAt, type ScoreRule } from '../auction/rule'
import { groupName, type Drafting, type Paragraph, type Part } from './drafting'

/** The referees as tests on the bids themselves, of which the first that is met decides. */
function refereeRows(drafting: Drafting, { second }: ScoreRule): string[][] {
  const { instance, words } = drafting
  return (second?.referees ?? []).flatMap(({ bidder, mark }, turn, all) => {
    const name = drafting.holder(bidder)
    const size = instance.shape[bidder]
    if (mark >= size) return [[name, 'any amount', 'A']]
    const isLast = turn === all.length - 1
    return [
      ...(mark > 0 ? [[name, `${words.shortOf} ${drafting.listed(bidder, mark)}`, 'A']] : []),
      ...(mark + 1 < size && !isLast
        ? [[name, `${drafting.listed(bidder, mark + 1)} ${words.orBetter}`, 'B']]
        : []),
    ]
  })
}

/** For each kind, the bids that are out in any place and under either score. */
function limitsInWords(drafting: Drafting, columns: Int32Array[][]): string {
  const { instance, words } = drafting
  const limits = kindsOf(instance).map((kind) => {
    const first = instance.bidders[kind[0]].values.findIndex((_, at) =>
      columns.some((scores) => kind.some((place) => scores[place][at] >= 0)),
    )
    return `${groupName(instance, kind)} cannot win${first < 0 ? '' : ` with a bid ${words.shortOf} ${drafting.listed(kind[0], first)}`}.`
  })
  return limits.join(' ')
}

export function scorePart(drafting: Drafting, rule: ScoreRule, suffix: string): Part {
  const { instance, words } = drafting
  const tests = refereeRows(drafting, rule)
  const columns = tests.length > 0 ? [rule.scores, rule.second!.scores] : [rule.second?.scores ?? rule.scores]
  // Only the order of the scores matters, and small numbers are easier to compare.
  const used = new Set(columns.flat().flatMap((own) => [...own].filter((score) => score >= 0)))
  const ranks = new Map([...used].sort((a, b) => a - b).map((score, at) => [score, at + 1]))
  const shown = (score: number): string => String(ranks.get(score) ?? 'out')

  const choosing: Paragraph[] = []
  if (tests.length > 0) {
    const table = drafting.add({
      title: `Which score applies${suffix}`,
      head: ['Test', 'If the bid of', 'is', 'use score'],
      rows: tests.map((row, at) => [String(at + 1), ...row]),
    })
    choosing.push({
      heading: 'Score A or score B',
      text: `Each amount has two scores, A and B. Take the tests in ${table} in order, and stop at the first that is met: it says which score is used, for all ${words.bidder}s alike. If none is met, score B is used. The tests are of the bids as they were made, in or out; a missing bid counts as one ${words.shortOf} every amount.`,
    })
  }

  const hasStars = columns.flat().some((own) => own[0] >= 0)
  const names = instance.shape.map((size, place) => {
    const cellsAt = (position: number): string[] => columns.map((scores) => shown(scores[place][position]))
    const rankAt = (scores: Int32Array[], position: number): number | undefined =>
      ranks.get(scores[place][position])
    const starts = [...Array(size).keys()].filter((at) =>
      columns.some((scores) => rankAt(scores, at) !== rankAt(scores, at - 1)),
    )
    const first = starts.length > 0 ? `${words.shortOf} ${drafting.listed(place, starts[0])}` : 'any amount'
    return drafting.add({
      title: drafting.holder(place) + suffix,
      head: [`Bid of ${words.atLeast}`, ...(columns.length > 1 ? ['A', 'B'] : ['Score'])],
      rows: [
        [first, ...columns.map((scores) => shown(scores[place][0]) + (scores[place][0] >= 0 ? '*' : ''))],
        ...starts.slice(0, drafting.rowsLeft).map((at) => [drafting.listed(place, at), ...cellsAt(at)]),
      ],
    })
  })
  const isSized = instance.lots.steps.length > 1

  return {
    paragraphs: [
      {
        heading: 'Scores',
        text: `Each ${words.bidder} has a table of scores (${names[0]}${names.length > 1 ? ` to ${names.at(-1)}` : ''}). A bid takes the row of the ${words.best} amount there that is not ${words.past} it, so a bid between two amounts is rounded ${words.rounded}. A bid ${words.shortOf} all the amounts takes the first row, and so does a ${words.bidder} who makes no bid.`,
      },
      ...choosing,
      {
        heading: 'Who may win',
        text: `A bid whose score is “out” cannot win and is not ranked.${hasStars ? ` A score with a star (*) is ranked like any other, also in finding the price, but cannot win: what it would have won is not ${words.traded}, and does not pass to the next in the ranking.` : ''}`,
      },
      {
        heading: 'Ranking',
        text: `The bids are ranked by score, the highest score first. ${drafting.awarding}`,
      },
      { heading: 'Ties', text: 'Of equal scores, the one whose place has the lower number ranks first.' },
      drafting.price(
        `The threshold${isSized ? ' for a size' : ''} is the ${words.worst} amount in their own table, leaving out the first row, whose score would still have won${isSized ? ' that size or a larger one' : ''}. In finding it, all other scores stay as they are${tests.length > 0 ? ', the choice of A or B is not made again,' : ''} and ties are settled as above.`,
      ),
      drafting.noAward('every bid is out'),
    ],
    summary: [
      `Sealed bids. Each bid earns a score from its ${words.bidder}’s own table, or is out. The highest ${instance.lots.count > 1 ? 'scores win' : 'score wins'}.${tests.length > 0 ? ' The bids decide which of two sets of scores is used.' : ''}`,
      limitsInWords(drafting, columns),
    ],
    working(bids, round) {
      const reached = positionsReached(instance, bids)
      const positionOf = (place: number): number => Math.max(0, reached[place])
      const scores = scoresAt(rule, positionOf)
      const held = scores.map((own, place) => own[positionOf(place)])
      const letter = scores === rule.scores ? 'A' : 'B'
      const losers = [...held.keys()].filter((place) => held[place] >= 0 && round.steps[place] === NO_LOT)
      const rival = losers.sort((a, b) => held[b] - held[a] || a - b).at(0)
      const lines = (isSized ? [] : round.awards.slice(0, 1)).map(({ bidder }) => {
        const need =
          rival === undefined
            ? 'is not out, as no losing bid is ranked'
            : `${rival < bidder ? 'beats' : 'equals or beats'} the ${shown(held[rival])} of ${drafting.holder(rival)}`
        return `The threshold of ${drafting.holder(bidder)} is the ${words.worst} amount in ${names[bidder]} with a score that ${need}.`
      })
      return {
        head: tests.length > 0 ? `Score ${letter}` : 'Score',
        cells: held.map(shown),
        lines: [...(tests.length > 0 ? [`On these bids the tests give score ${letter}.`] : []), ...lines],
      }
    },
  }
}
