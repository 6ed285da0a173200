import { describe, expect, test } from 'vitest'
import { certainly } from '@shared/auction/rule'
import { stringifyWithRules } from '@shared/formats/rule-data'
import { advanced, awaitedIn, meantBid, newGame, roomOf, withBid } from '@shared/game/game'
import { cardsOf, rowsOf } from '@shared/game/handouts'
import { chanceRanges, resultsOf, seatsIn } from '@shared/game/results'
import { drawInWords } from '@shared/game/words'
import { NumberStyle } from '@shared/numbers/display'
import { marketViewSchema } from '@shared/workshop/market-view'
import { gameCsv } from '../../src-main/export/csv'
import { importTable } from '../../src-main/import'

const BUYING = { side: 'buy', ownValue: 50 }
const market = (lists, terms = {}) => ({
  format: 'auction-frontier/instance',
  version: 2,
  bidders: lists.map((values, at) => ({
    name: ['Ann', '=Bo, "B"', 'Cy'][at],
    values,
    weights: values.map(() => 1),
  })),
  ...terms,
})
const ranking = (...scores) => ({
  name: 'Ranked',
  mechanism: certainly({ kind: 'scores', scores: scores.map((own) => Int32Array.from(own)) }),
})

/** Under first price the app bids half its value. */
function gameOf(file, rules, more = {}) {
  const strategies = file.bidders.map(({ values }) =>
    values.map((value) => [{ bid: value / 2, probability: 1 }]),
  )
  return newGame({
    ...{ seed: 7, market: file, frontier: [{ welfare: 1, revenue: 1 }], dealing: 'laptop', rules },
    ...{
      people: [...file.bidders.keys()],
      reserve: file.ownValue ?? 0,
      equilibrium: { regret: 0, strategies },
    },
    ...more,
  })
}
const sealAll = (game, bids) =>
  game.people.reduce((next, bidder) => withBid(next, bidder, bids[bidder]), game)
function playAll(start, bidOf) {
  const room = roomOf(start)
  return start.rounds.reduce(
    (game, round) => advanced(advanced(sealAll(game, room.valuesIn(round).map(bidOf)))),
    start,
  )
}
/** For each bidder: the price and the gain, and the same by bidding their value. */
function oneRound(file, rule, bids, more = {}) {
  const game = sealAll(gameOf(file, [rule], more), bids)
  return seatsIn(roomOf(game), game.rounds[0], game.people).map(({ award, gain, honest }) => [
    award?.charge,
    gain,
    honest.award?.charge,
    honest.gain,
  ])
}
const NO = undefined

describe('a round', () => {
  const values = [[30], [20], [10]]
  test.each([
    [
      'first-price',
      {},
      [15, 18, null],
      0,
      [
        [NO, 0, 30, 0],
        [18, 2, 20, 0],
        [NO, 0, NO, 0],
      ],
    ],
    [
      'first-price',
      {},
      [15, 15, 15],
      15,
      [
        [15, 15, 30, 0],
        [NO, 0, 20, 0],
        [NO, 0, NO, 0],
      ],
    ],
    [
      'first-price',
      {},
      [15, 14, 2],
      25,
      [
        [NO, 0, 30, 0],
        [NO, 0, NO, 0],
        [NO, 0, NO, 0],
      ],
    ],
    [
      'second-price',
      {},
      [15, null, 40],
      0,
      [
        [NO, 0, NO, 0],
        [NO, 0, NO, 0],
        [15, -5, NO, 0],
      ],
    ],
    [
      'second-price',
      {},
      [null, null, null],
      0,
      [
        [NO, 0, 0, 30],
        [NO, 0, 0, 20],
        [NO, 0, 0, 10],
      ],
    ],
    [
      'second-price',
      {},
      [null, 19, 5],
      12.5,
      [
        [NO, 0, 19, 11],
        [12.5, 7.5, 12.5, 7.5],
        [NO, 0, NO, 0],
      ],
    ],
    [
      'first-price',
      BUYING,
      [35, 25, 45],
      40,
      [
        [NO, 0, NO, 0],
        [25, 5, 20, 0],
        [NO, 0, 10, 0],
      ],
    ],
    [
      'second-price',
      BUYING,
      [35, null, 45],
      40,
      [
        [40, 10, 40, 10],
        [NO, 0, 35, 15],
        [NO, 0, 35, 25],
      ],
    ],
    [
      'second-price',
      { slots: [1, 0.5] },
      [15, 20, 10],
      0,
      [
        [5, 10, 15, 15],
        [12.5, 7.5, 12.5, 7.5],
        [NO, 0, NO, 0],
      ],
    ],
  ])('%s in %j on %j with a reserve of %d', (rule, terms, bids, reserve, expected) => {
    expect(oneRound(market(values, terms), rule, bids, { reserve })).toEqual(expected)
  })

  test.each([[{}], [BUYING], [{ units: 2 }]])(
    'no bid beats one’s value under a truthful rule in %j',
    (terms) => {
      const file = market(
        [
          [10, 20, 30],
          [10, 20, 30],
          [5, 25],
        ],
        terms,
      )
      const rules = Array.from({ length: 30 }, (_, at) => (at % 3 ? 'chosen' : 'second-price'))
      let turn = 0
      const start = gameOf(file, rules, { chosen: ranking([-1, 2, 4], [0, 1, 5], [3, 6]) })
      const game = playAll(start, () => (++turn % 7 ? (turn * 13) % 37 : null))
      const seats = game.rounds.flatMap((round) => seatsIn(roomOf(game), round, game.people))
      expect(seats.filter(({ gain, honest }) => gain > honest.gain)).toEqual([])
      expect(seats.filter(({ bid, award }) => bid === null && award)).toEqual([])
      expect(seats.some(({ gain, honest }) => gain < honest.gain)).toBe(true)
    },
  )

  test('a third that is typed as shown is a third', () => {
    const room = roomOf(gameOf(market([['1/3', 1]]), ['second-price']))
    expect([0.3333333333, 0.33].map((typed) => meantBid(room, 0, typed))).toEqual([1 / 3, 0.33])
  })
})

describe('a game', () => {
  const file = market([
    [10, 20, 30, 40],
    [12, 24, 36],
    [15, 25],
  ])
  const rules = ['first-price', 'first-price', 'second-price', 'second-price', 'chosen', 'chosen']
  const chosen = ranking([0, 1, 2, 3], [0, 1, 2], [1, 2])
  const start = gameOf(file, rules, { people: [0, 2], chosen })

  test('follows its seed, and the app bids the equilibrium or the value', () => {
    expect(gameOf(file, rules, { people: [0, 2], chosen })).toEqual(start)
    const firsts = [1, 2, 3, 4, 5, 6, 7, 8].map(
      (seed) => gameOf(file, rules, { seed, chosen }).rounds[0].profile[0],
    )
    expect(new Set(firsts).size).toBeGreaterThan(2)
    const room = roomOf(start)
    expect(start.rounds.map((round) => round.appBids[1] / room.valuesIn(round)[1])).toEqual([
      0.5, 0.5, 1, 1, 1, 1,
    ])
  })

  test('opens no bids until all are in, and is stored whole in mid-round', () => {
    const game = withBid(start, 0, null)
    expect([awaitedIn(game), advanced(game).opened, rowsOf(roomOf(game), game)]).toEqual([[2], 0, []])
    expect(awaitedIn(withBid(game, 0, undefined))).toEqual([0, 2])
    expect(marketViewSchema.parse(JSON.parse(stringifyWithRules({ game }))).game).toEqual(game)
  })

  test.each([
    { people: [3] },
    { opened: 6 },
    { chosen: undefined },
    { equilibrium: undefined },
    { market: market([[1]]) },
  ])('is refused with %j', (change) => expect(() => roomOf({ ...start, ...change })).toThrow())

  test('has a card for each person, with their own values only', () => {
    const { people } = cardsOf(roomOf(start), start, new NumberStyle('en'))
    expect(people).toEqual(
      [0, 2].map((at) => ({
        name: file.bidders[at].name,
        values: start.rounds.map(({ profile }) => String(file.bidders[at].values[profile[at]])),
      })),
    )
  })

  test('averages the room’s rounds by rule, over the own value', () => {
    const sure = gameOf(market([[30], [20]], { ownValue: 4 }), [
      'first-price',
      'second-price',
      'second-price',
    ])
    const bids = [10, 12, 25, 15, null, null]
    const game = playAll(sure, () => bids.shift())
    expect(resultsOf(roomOf(game), game)).toMatchObject([
      {
        rounds: 1,
        room: { welfare: 16, revenue: 8 },
        app: { welfare: 26, revenue: 11 },
        bids: [
          [30, 10],
          [20, 12],
        ],
      },
      { rounds: 2, room: { welfare: 13, revenue: 5.5 }, app: { welfare: 26, revenue: 16 }, stayedOut: 2 },
    ])
  })

  test('has the binomial’s range for chance', () => {
    // Of 6 even chances, none comes up in 1.6% of games, and at most one in 11%.
    const room = roomOf(gameOf(market([[0, 60]]), ['second-price'], { reserve: 30 }))
    expect(chanceRanges(room, 'second-price', 6, 1)).toEqual({ welfare: [10, 50], revenue: [5, 25] })
  })

  test('marks the app’s bids in its log, so that a filter keeps the room’s own under one rule', async () => {
    const game = playAll(gameOf(file, rules, { chosen, people: [0, 2] }), (value) => value - 1.5)
    const rows = rowsOf(roomOf(game), game)
    const { instance } = await importTable('game.csv', Buffer.from(gameCsv(rows, 'sell')), {
      value: 'bid',
      filter: [
        { column: 'played by', comparison: '=', value: 'person' },
        { column: 'rule', comparison: '=', value: 'First price' },
      ],
    })
    const own = rows.filter(({ rule, bidder }) => rule === 'First price' && ['Ann', 'Cy'].includes(bidder))
    expect(new Set(instance.bidders.flatMap(({ values }) => values.map(Number)))).toEqual(
      new Set(own.map(({ value }) => value - 1.5)),
    )
  })

  test.each([
    [{}, 'value', 6],
    [{}, 'value', 2],
    [BUYING, 'cost', 6],
  ])('exports a log that is imported, in %j by %s, of %d rounds', async (terms, heading, count) => {
    let turn = 0
    const dealt = gameOf({ ...file, ...terms }, rules.slice(0, count), { chosen })
    const game = playAll(dealt, (value) => (++turn === 2 ? null : value - 1.5))
    const rows = rowsOf(roomOf(game), game)
    const text = gameCsv(rows, terms.side ?? 'sell')
    expect(text).toContain(`\r\n1,First price,"'=Bo, ""B""",${rows[1].value},,0,,person\r\n`)
    const read = (options) => importTable('game.csv', new TextEncoder().encode(text), options)
    const asked = await read({})
    if (heading === 'value')
      expect(asked.problem.answers.map(({ options }) => options)).toEqual([
        { value: 'value' },
        { value: 'bid' },
      ])
    for (const [column, field] of [
      [heading, 'value'],
      ['bid', 'bid'],
    ]) {
      const { problem, instance, counts } = await read({
        value: column,
        ...(terms.side && { side: 'buy', ownValue: '50' }),
      })
      expect([problem, counts]).toEqual([undefined, { auctions: count, bidders: 3 }])
      const amounts = rows.map((row) => row[field]).filter((amount) => amount !== null)
      expect(new Set(instance.bidders.flatMap(({ values }) => values.map(Number)))).toEqual(new Set(amounts))
    }
  })
})

test('a round of the chosen rule tells what the draw decided, and that a better bid lost', () => {
  const [first, second] = [ranking([2, 3], [0, 1]), ranking([0, 1], [2, 3])].map(
    ({ mechanism }) => mechanism[0].rule,
  )
  const chosen = { name: 'Either', mechanism: [first, second].map((rule) => ({ rule, probability: '1/2' })) }
  const game = sealAll(
    gameOf(
      market([
        [10, 20],
        [10, 20],
      ]),
      ['chosen'],
      { chosen },
    ),
    [10, 20],
  )
  const told = (ticket, deal) => {
    const room = roomOf(game)
    const round = { ...game.rounds[0], ticket, deal }
    return drawInWords(room, round, seatsIn(room, round, []))
  }
  expect(told(1, [1, 0])).toMatch(
    /^Rule 2 of the lottery was drawn. The draw gave =Bo, "B" place 1, Ann place 2. A better bid lost/,
  )
  expect(told(1, [0, 1])).toBe(
    'Rule 2 of the lottery was drawn. The draw gave Ann place 1, =Bo, "B" place 2.',
  )
})
