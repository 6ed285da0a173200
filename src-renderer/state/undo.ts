import { computed, shallowRef, watch, type Ref } from 'vue'
import { useNotices, type Notice } from '../ui/notices'
import { History, type Direction, type Snapshot } from './history'
import { useSettings } from './settings'

/** What an Undo or a Redo did. */
export interface Travel {
  from: Snapshot
  to: Snapshot
}

export interface Undo {
  /** Until the user goes on, for a screen to bring into view. */
  lastTravel: Ref<Travel | undefined>
  canTravel(direction: Direction): boolean
  travel(direction: Direction): unknown
  /** Call after a change by the user. */
  record(before: Snapshot, gesture?: string): void
  /** The next change begins a step of its own. */
  endGesture(): void
  /** Tells of the step just taken, with a button that undoes it, for as long as it is the last. */
  announceStep(text: string, label: string): void
  /** Tells of a change that no history holds, such as a deletion. While it is the last, Undo is its button. */
  offerUndo(text: string, reverse: () => unknown): Notice
}

interface OpenMarket {
  id: Ref<number>
  hasGame(): boolean
  snapshot(): Snapshot
  restore(snapshot: Snapshot): void
}

/** Undo and Redo in the open market. Each market keeps its history for as long as the window is open. */
export function createUndo(market: OpenMarket): Undo {
  const settings = useSettings()
  const notices = useNotices()
  const histories = new Map<number, History>()
  const history = computed(() => {
    if (!histories.has(market.id.value)) histories.set(market.id.value, new History())
    return histories.get(market.id.value)!
  })
  const screen = computed(() => settings.current.screen)
  const lastTravel = shallowRef<Travel>()
  const lastOffer = shallowRef<Notice>()
  const openOffer = computed(() => notices.all.find((notice) => notice === lastOffer.value))

  function endGesture(): void {
    history.value.gesture = undefined
    lastTravel.value = undefined
  }
  watch([screen, market.id], endGesture, { flush: 'sync' })
  watch(market.snapshot, () => (lastOffer.value = lastTravel.value = undefined), { flush: 'sync' })

  function canTravel(direction: Direction): boolean {
    if (direction === 'undo' && openOffer.value) return true
    const step = history.value.peek(direction)
    // A player who presses Ctrl+Z must not be taken from the game to another screen.
    const isPlaying = screen.value === 'game' && market.hasGame()
    return step !== undefined && !(isPlaying && step.screen)
  }

  function takeStep(direction: Direction): void {
    const from = market.snapshot()
    const step = history.value.travel(direction, from)
    market.restore(step.snapshot)
    if (step.screen) settings.set({ screen: step.screen })
    lastTravel.value = { from, to: step.snapshot }
  }

  function travel(direction: Direction): unknown {
    if (direction === 'undo' && openOffer.value) return notices.act(openOffer.value)
    if (canTravel(direction)) takeStep(direction)
  }

  function record(before: Snapshot, gesture?: string): void {
    // Beside a game, only the name and the precision can be changed, and every screen shows those.
    history.value.record(
      before,
      market.snapshot(),
      screen.value === 'game' ? undefined : screen.value,
      gesture,
    )
  }

  function announceStep(text: string, label: string): void {
    const notice = { text, action: { label, run: (): void => takeStep('undo') } }
    const lastStep = (): unknown => history.value.peek('undo')
    notices.show(notice)
    watch(lastStep, () => notices.dismiss(notice), { once: true, flush: 'sync' })
  }

  function offerUndo(text: string, reverse: () => unknown): Notice {
    lastOffer.value = { text, action: { label: 'Undo', run: reverse } }
    notices.show(lastOffer.value)
    return lastOffer.value
  }

  return { lastTravel, canTravel, travel, record, endGesture, announceStep, offerUndo }
}
