import type { Instance } from './instance'

export type TextbookId = 'vickrey' | 'myerson' | 'common-reserve' | 'monopoly-reserves' | 'posted-price'

/** Each side's sentence for one lot, for several that are alike, and for unequal ones. */
const DESCRIPTIONS = {
  sell: {
    vickrey: [
      "Vickrey's textbook auction: the highest bid wins and pays the second highest.",
      'The highest bids win a unit each, and all pay the highest losing bid.',
      'Higher bids win larger slots, and each winner pays the value that they take from the others.',
    ],
    myerson: [
      'The highest ironed virtual value wins',
      'The highest ironed virtual values win a unit each',
      'Higher ironed virtual values win larger slots',
    ],
    posted: [
      'One price, offered to the bidders in order; the first to accept buys.',
      'One price, offered to the bidders in order, while units are left.',
      'One price for a size of 1, offered to the bidders in order; each who accepts takes the largest slot left.',
    ],
    monopoly: 'the bidders who reach the price that would earn most from them alone',
    tie: 'Where several prices would, all bidders face their lowest or all their highest, whichever earns more here.',
    limit: "The seller's own value serves as the reserve.",
  },
  buy: {
    vickrey: [
      "Vickrey's textbook auction: the lowest bid wins and is paid the second lowest.",
      'The lowest bids supply a unit each, and all are paid the lowest losing bid.',
      'Lower bids win larger lots, and each winner is paid what the others would cost in their place.',
    ],
    myerson: [
      'The lowest ironed virtual cost wins',
      'The lowest ironed virtual costs supply a unit each',
      'Lower ironed virtual costs win larger lots',
    ],
    posted: [
      'One price, offered to the suppliers in order; the first to accept supplies.',
      'One price, offered to the suppliers in order, while units are needed.',
      'One price for a size of 1, offered to the suppliers in order; each who accepts takes the largest lot left.',
    ],
    monopoly: 'the suppliers who meet the price that would save most with them alone',
    tie: 'Where several prices would, all suppliers face their lowest or all their highest, whichever saves more here.',
    limit: "The buyer's own value serves as the ceiling.",
  },
}
const NAMES = ['Second price', 'Uniform price', 'VCG']

/** The names and descriptions of the classic auctions. `given` is which of their terms the user has set. */
export function textbookWords(
  { organiser: { side, ownValue }, lots, joint }: Instance,
  given: { reserve?: unknown; price?: unknown },
  hasTiedMonopolyPrices: boolean = false,
): Record<TextbookId, { name: string; description: string }> {
  const kind = lots.count === 1 ? 0 : lots.steps.length === 1 ? 1 : 2
  const name = NAMES[kind]
  const text = DESCRIPTIONS[side]
  const reserve = side === 'sell' ? 'reserve' : 'ceiling'
  const isPlain = side === 'sell' && ownValue === 0n
  const loss = isPlain
    ? 'negative'
    : `${side === 'sell' ? "under the seller's" : "over the buyer's"} own value`
  return {
    vickrey: { name, description: isPlain ? text.vickrey[kind] : `${text.vickrey[kind]} ${text.limit}` },
    myerson: {
      name: joint ? 'Myerson, ignoring correlation' : 'Myerson with ironing',
      description: `${text.myerson[kind]}, unless ${kind === 0 ? 'it is' : 'they are'} ${loss}.`,
    },
    'common-reserve': {
      name: given.reserve ? `${name} with a ${reserve}` : `${name}, best ${reserve}`,
      description: `${name}, with one ${reserve} for everyone.`,
    },
    'monopoly-reserves': {
      name: `${name}, ${side === 'sell' ? 'monopoly' : 'monopsony'} ${reserve}s`,
      description: `${name} among ${text.monopoly}.${hasTiedMonopolyPrices ? ` ${text.tie}` : ''}`,
    },
    'posted-price': {
      name: given.price ? 'Posted price' : 'Best posted price',
      description: text.posted[kind],
    },
  }
}
