import type { ThresholdRule } from '../auction/rule'
import { lotNoun } from '../explain/lot-words'
import { ruleInWords } from '../explain/words'
import { Lines } from '../grids/lines'
import { briefStyle } from '../numbers/brief-style'
import type { Drafting, Part } from './drafting'

/** So many bidders get a line each in the summary. */
const MOST_SUMMARISED = 3

/** The bids that count as a position from `start` up to, but not including, `end`. */
function rangeInWords(drafting: Drafting, place: number, start: number, end: number): string {
  const { words, instance } = drafting
  const isOpen = end === instance.shape[place]
  if (start === 0) return isOpen ? 'any amount' : `${words.shortOf} ${drafting.listed(place, end)}`
  const from = drafting.listed(place, start)
  if (isOpen) return `${from} ${words.orBetter}`
  return words.between(from, drafting.listed(place, end))
}

/** One bidder's thresholds, with a rival's neighbouring values in one row where they change nothing. */
function rowsOf(
  drafting: Drafting,
  { thresholds }: ThresholdRule,
  place: number,
  rivals: number[],
): string[][] {
  const { shape, lots } = drafting.instance
  const { offsets, count } = new Lines(shape)
  const layers = lots.steps.map((_, step) =>
    thresholds.subarray(step * count + offsets[place], step * count + offsets[place + 1]),
  )
  const rows: string[][] = []
  const { rowsLeft } = drafting
  function split(first: number, length: number, ranges: string[]): void {
    if (rows.length >= rowsLeft) return
    if (ranges.length === rivals.length) {
      const cells = layers.map((own) =>
        own[first] < shape[place] ? drafting.listed(place, own[first]) : 'cannot win',
      )
      rows.push([...ranges, ...cells])
      return
    }
    const rival = rivals[ranges.length]
    const block = length / shape[rival]
    const isAsBefore = (from: number): boolean =>
      layers.every((own) =>
        own.subarray(from, from + block).every((each, at) => each === own[from - block + at]),
      )
    for (let start = 0, end = 1; start < shape[rival]; start = end++) {
      while (end < shape[rival] && isAsBefore(first + end * block)) end++
      split(first + start * block, block, [...ranges, rangeInWords(drafting, rival, start, end)])
    }
  }
  split(0, layers[0].length, [])
  return rows
}

export function thresholdPart(drafting: Drafting, rule: ThresholdRule, suffix: string): Part {
  const { instance, words, style } = drafting
  const { lots } = instance
  const isSized = lots.steps.length > 1
  const places = [...instance.bidders.keys()]
  const names = places.map((place) => {
    const rivals = places.filter((other) => other !== place)
    return drafting.add({
      title: `Threshold of ${drafting.holder(place)}${suffix}`,
      head: [
        ...rivals.map((rival) => `If ${drafting.holder(rival)} bids`),
        ...lots.steps.map(({ size }) => (isSized ? `For size ${drafting.size(size)}` : 'Threshold')),
      ],
      rows: rowsOf(drafting, rule, place, rivals),
    })
  })
  const reaches = `${words.atLeast} their threshold`
  const prize = isSized
    ? `wins the largest size for which they bid ${reaches}`
    : `wins${lots.count > 1 ? ` one ${lotNoun(lots)}` : ''} if they bid ${reaches}`
  const isBrief = places.length <= MOST_SUMMARISED && !isSized && drafting.drawn.length === 0
  const demands = isBrief
    ? ruleInWords(instance, rule, briefStyle(instance.bidders, style)).filter(
        ({ bidder }) => bidder !== undefined,
      )
    : []

  return {
    paragraphs: [
      {
        heading: 'Thresholds',
        text:
          places.length === 1
            ? `The ${words.bidder}’s threshold is in ${names[0]}.`
            : `Each ${words.bidder} has a threshold${isSized ? ' for each size' : ''}, which depends only on what the others bid. It is in the one row of their own table (${names[0]} to ${names.at(-1)}) that fits the other bids. A ${words.bidder} who makes no bid cannot win, and counts there as bidding ${words.shortOf} every amount.`,
      },
      {
        heading: 'Who wins',
        text: `A ${words.bidder} ${prize}. Where the table says “cannot win”, no bid is enough.`,
      },
      {
        heading: 'Ties',
        text: 'The bids are not otherwise ranked. The tables settle equal bids too, and never give more winners than there is room for.',
      },
      drafting.price('This holds whatever they bid themselves.'),
      drafting.noAward(`nobody bids ${reaches}`),
    ],
    summary: [
      `Sealed bids. A table gives each ${words.bidder} a threshold that does not depend on their own bid. A ${words.bidder} ${prize}.`,
      ...demands.map(({ text }) => text),
    ],
    working: (_, round) => ({
      head: isSized ? 'Thresholds, smallest size first' : 'Threshold',
      cells: places.map((place) =>
        round
          .prices(place)
          .map((price) => (price ? drafting.worked(price.amount) : 'cannot win'))
          .join('; '),
      ),
      lines: [],
    }),
  }
}
