import { openWindow, until } from '../support/window'
import { expect, test } from 'vitest'
import { Room } from '@shared/game/room'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useMarket } from '../../src-renderer/state/market'
import { useToday } from '../../src-renderer/state/today'

const SIXTHS = { values: ['1/6', '5/6'], weights: [1, 1] }
const MARKET = { format: 'auction-frontier/instance', version: 1, bidders: [SIXTHS, SIXTHS] }

test.each(['second-price', 'first-price'])(
  'under %s with a reserve of 5/6, today earns what the game takes from values of 5/6',
  async (format) => {
    await openWindow().addMarket(MARKET)
    await until(() => useFrontier().frontier)
    useMarket().setView({ today: { format, reserve: 5 / 6 } })
    const today = await until(() => useToday().point)

    const room = new Room({ market: MARKET, reserve: 5 / 6 })
    const takings = [0, 1].flatMap((first) =>
      [0, 1].map((second) => {
        const round = { rule: format, profile: [first, second], deal: [0, 1], ticket: 0 }
        return room.run(round, room.valuesIn(round)).revenue
      }),
    )
    expect(takings).toEqual([0, 5 / 6, 5 / 6, 5 / 6])
    expect(today.revenue).toBeCloseTo(5 / 8, 9)
  },
)
