// Undo and Redo while a text field has the focus. The keys and the menu both come here, since on
// macOS the menu may take the keys.
import { watch } from 'vue'
import { useMarket } from '../state/market'
import { useSettings } from '../state/settings'

type TextField = HTMLInputElement | HTMLTextAreaElement

const TEXT_FIELDS =
  ':is(textarea, input:not([type]), [type=text], [type=search], [type=number]):not([readonly])'

/** The latest run of typing. The browser has one undo list for all fields, and this is on top of it. */
let typing: { field: TextField; before: string; undone: number; isInMarket: boolean } | undefined

const hasOwnUndo = (element: Element): boolean => Boolean(element.closest('[data-own-undo]'))

export function followTyping(): void {
  const onTyping = ({ target }: Event): void => {
    const field = target as TextField
    if (!field.matches(TEXT_FIELDS)) return
    const before = typing?.field === field && !typing.isInMarket ? typing.before : field.value
    typing = { field, before, undone: 0, isInMarket: false }
  }
  addEventListener('beforeinput', onTyping, { capture: true })
  watch(
    () => useMarket().draft,
    () => {
      if (typing?.field === document.activeElement) typing.isInMarket = true
      else typing = undefined
    },
  )
}

/** Undoes or redoes for the focused field. False if the focus leaves that to the screen's own history. */
export function travelInField(direction: 'undo' | 'redo'): boolean {
  const focused = document.activeElement
  if (!focused?.matches(TEXT_FIELDS)) return Boolean(focused && hasOwnUndo(focused))
  const run = typing?.field === focused ? typing : undefined
  // Typing that has changed the market is undone with it, or it would be undone twice.
  if (run?.isInMarket && !hasOwnUndo(focused)) useMarket().travel(direction)
  else if (run && (direction === 'undo' ? run.field.value !== run.before : run.undone > 0)) {
    if (document.execCommand(direction)) run.undone += direction === 'undo' ? 1 : -1
  }
  // With no typing to undo, the designer's fields are just a view of the market.
  else return hasOwnUndo(focused) || useSettings().current.screen !== 'design'
  return true
}
