import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { GameExport } from '@shared/api'
import { fingerprint } from '@shared/api/fingerprint'
import { clauseOf } from '@shared/clause/clause'
import type { Game } from '@shared/formats/game'
import { unitOf } from '@shared/formats/instance-file'
import { advanced, newGame, roomOf, withBid, type Setup } from '@shared/game/game'
import { cardsOf, rowsOf } from '@shared/game/handouts'
import type { Bid } from '@shared/auction/bids'
import type { Room } from '@shared/game/room'
import { InputError, userMessageOf } from '@shared/input-error'
import { NumberStyle } from '@shared/numbers/display'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { awaitAnswer } from './answers'
import { useMarket } from './market'

const TOO_LONG = 'Its tables are too long to show here; a simple rule from Explore is easier to play.'

/** The open market's game. It lives in the market's view, so every move saves itself. */
export const useGame = defineStore('game', () => {
  const market = useMarket()
  const notices = useNotices()
  const game = computed(() => market.view.game)
  const room = shallowRef<Room>()
  /** Why a stored game cannot be played. */
  const damage = shallowRef<string>()

  // A move keeps the game's copy of the market, so the room is made once for each game.
  watch(
    () => game.value?.market,
    () => {
      room.value = damage.value = undefined
      try {
        room.value = game.value && roomOf(game.value)
      } catch (error) {
        damage.value = userMessageOf(error)
      }
    },
    { immediate: true, flush: 'sync' },
  )

  const style = computed(() => new NumberStyle(locale, game.value && unitOf(game.value.market)))
  const chosen = computed(() => room.value?.rules.chosen)
  const clause = computed(
    () => chosen.value && clauseOf(room.value!.instance, chosen.value.mechanism, style.value),
  )
  const terms = computed(
    () => clause.value && [...clause.value.terms, ...(clause.value.isWhole ? [] : [TOO_LONG])].join(' '),
  )
  const isMarketEdited = computed(
    () => room.value && fingerprint(room.value.rules.market) !== fingerprint(market.instance.file),
  )

  const set = (next?: Game): void => market.setGame(next)

  async function start(setup: Omit<Setup, 'equilibrium'>): Promise<void> {
    const marketId = market.id
    const { market: instance, reserve } = setup
    const asked = setup.rules.includes('first-price') ? { instance, reserve } : undefined
    const { answer: found, failure } = await awaitAnswer('firstPrice', asked, () => marketId === market.id)
    if (failure) throw new InputError(failure)
    const equilibrium = found && { regret: found.regret, strategies: found.strategies }
    if (marketId === market.id) set(newGame({ ...setup, equilibrium }))
  }

  function discard(): void {
    const marketId = market.id
    const old = game.value
    const restore = (): void =>
      marketId === market.id ? set(old) : notices.show({ text: 'The game belongs to another market.' })
    set(undefined)
    market.offerUndo('The game was put away.', restore)
  }

  async function save(suffix: string, content: GameExport): Promise<void> {
    const written = await request('exportFile', {
      suggestedName: `${room.value!.instance.name} ${suffix}`,
      content,
    })
    if (written) notices.show({ text: `Exported ${written}.` })
  }

  return {
    ...{ game, room, damage, style, clause, terms, isMarketEdited, start, discard },
    bid: (bidder: number, bid: Bid | undefined): void => set(withBid(game.value!, bidder, bid)),
    advance: (): void => set(advanced(game.value!)),
    showResults: (): void => set({ ...game.value!, stage: 'end' }),
    printCards: (paper: 'A4' | 'Letter'): Promise<void> =>
      save('cards', {
        kind: 'cards',
        paper,
        ...cardsOf(
          room.value!,
          game.value!,
          style.value,
          clause.value?.isWhole ? `${terms.value} The rule in full is on the screen.` : terms.value,
        ),
      }),
    exportLog: (): Promise<void> =>
      save('game', {
        kind: 'game-csv',
        side: room.value!.instance.organiser.side,
        rows: rowsOf(room.value!, game.value!),
      }),
  }
})
