import { openWindow, until } from './window'
import { readFileSync } from 'node:fs'
import { useFrontier } from '../../src-renderer/state/frontier'
import { useMarket } from '../../src-renderer/state/market'
import { useSettings } from '../../src-renderer/state/settings'

export const readCase = (name) => JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8'))

export async function untilSolved() {
  const solved = useFrontier()
  await until(() => ['solved', 'stored'].includes(solved.state) && !solved.isStale)
}

/** A window with one market open, which is solved only if `isSolved`. */
export async function openMarket(name = 'figure-2', { isSolved = false } = {}) {
  const window = openWindow()
  if (isSolved) useFrontier()
  const id = await window.addMarket(readCase(name))
  if (isSolved) await untilSolved()
  const market = useMarket()
  return {
    window,
    id,
    market,
    goTo: (screen) => useSettings().set({ screen }),
    screen: () => useSettings().current.screen,
    rename: (next, gesture?) => market.edit({ ...market.draft, name: next }, gesture),
    /** The market as the library has it, once everything is saved. */
    stored: () => market.flush().then(() => window.library.markets.read(id)),
  }
}
