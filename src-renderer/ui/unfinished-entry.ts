// An entry that is being typed is not in the market yet. Whatever leaves or reads the market finishes it first.
import { onBeforeUnmount } from 'vue'
import { COMMANDS } from '@shared/api/commands'
import { listen } from './bridge'

const finishers = new Set<() => void>()
/** Undo and redo belong to the text that is being typed. */
const isFinishing = (command: string): boolean => command !== 'undo' && command !== 'redo'
const FINISHING_KEYS = Object.values(COMMANDS)
  .flat()
  .flatMap(({ command, key }) => (key && isFinishing(command) ? [key.replace('Shift+', '')] : []))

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

/** Call before anything else listens for commands. */
export function finishEntriesBeforeCommands(): void {
  listen('command', (command) => isFinishing(command) && finishEntry())
  addEventListener('beforeunload', finishEntry, { capture: true })
  addEventListener(
    'keydown',
    ({ key, code, ctrlKey, metaKey, altKey }) => {
      const isFunctionKey = /^F\d/.test(key)
      const name = isFunctionKey || /^[a-z]$/i.test(key) ? key : code.replace(/^(Key|Digit)/, '')
      const isShortcut = !altKey && (isFunctionKey || ctrlKey || metaKey)
      if (isShortcut && FINISHING_KEYS.includes(name.toUpperCase())) finishEntry()
    },
    { capture: true },
  )
}
