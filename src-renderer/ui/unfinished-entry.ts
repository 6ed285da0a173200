// An entry that is being typed is not in the market yet. Whatever leaves or reads the market finishes it first.
import { onBeforeUnmount } from 'vue'

const finishers = new Set<() => void>()

export function finishEntry(): void {
  for (const finish of finishers) finish()
}

/** Has a field's entry finished before any command, and before the field goes. */
export function useFinisher(finish: () => void): void {
  finishers.add(finish)
  onBeforeUnmount(() => {
    finishers.delete(finish)
    finish()
  })
}

/** A field that loses the focus with its window, as when a number is looked up elsewhere, has not been left. */
export function isLeft({ target }: FocusEvent): boolean {
  return document.activeElement !== target
}
