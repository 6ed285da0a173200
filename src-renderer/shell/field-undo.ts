// Undo and Redo while a text field has the focus. The keys and the menu both come here, since on
// macOS the menu may take the keys.
import { watch } from 'vue'
import type { Direction } from '../state/history'
import { useMarket } from '../state/market'

type TextField = HTMLInputElement | HTMLTextAreaElement

const TEXT_FIELDS =
  ':is(textarea, input:not([type]), [type=text], [type=search], [type=number]):not([readonly])'

/** The latest run of typing. The browser has one undo list for all fields, and this is on top of it. */
let typing: { field: TextField; before: string; undone: number; isInMarket: boolean } | undefined

export function followTyping(): void {
  const onTyping = ({ target }: Event): void => {
    const field = target as TextField
    if (!field.matches(TEXT_FIELDS)) return
    const before = typing?.field === field && !typing.isInMarket ? typing.before : field.value
    typing = { field, before, undone: 0, isInMarket: false }
  }
  addEventListener('beforeinput', onTyping, { capture: true })
  const market = useMarket()
  watch([() => market.draft, () => market.view, () => market.pins], () => {
    if (typing?.field === document.activeElement) typing.isInMarket = true
    else typing = undefined
  })
}

/** Undoes or redoes for the focused field. False if the focus leaves that to the market's history. */
export function travelInField(direction: Direction): boolean {
  const focused = document.activeElement
  const run = typing?.field === focused ? typing : undefined
  const isTyped = run && (run.isInMarket ? run.undone === 0 : run.field.value !== run.before)
  if (!run || (direction === 'undo' ? !isTyped : run.undone === 0))
    return Boolean(focused?.closest('[data-own-undo]'))
  // Typing that has changed the market is undone with it, or it would be undone twice.
  if (run.isInMarket) useMarket().travel(direction)
  else if (!document.execCommand(direction)) return true
  run.undone += direction === 'undo' ? 1 : -1
  return true
}
