// Markets for the tests of the stores.
import { importTable } from '../../src-main/import'
import { useMarket } from '../../src-renderer/state/market'
import { simulatedLog } from './simulated-log'

/** Opens a market that was imported from a log of bids, and so has a forecast. */
export async function addMarketWithPast(window) {
  const { instance, past } = await importTable('sales.csv', Buffer.from(simulatedLog(1, 12)), {})
  return window.addMarket(instance, { past })
}

/** Lowers the first bidder's least value to 0. */
export function editFirstValue() {
  const market = useMarket()
  const [first, ...others] = market.draft.bidders
  const edited = { ...first, values: ['0', ...first.values.slice(1)] }
  market.edit({ ...market.draft, bidders: [edited, ...others] })
}
