import type { Command, Export, Screen, Settings } from '@shared/api'
import { COMMANDS } from '@shared/api/commands'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { isPresenting } from '../ui/appearance'
import { listen, request } from '../ui/bridge'
import { ARROWS, LIST_STEPS } from '../ui/events'
import { useNotices } from '../ui/notices'
import { finishEntry } from '../ui/unfinished-entry'
import { exportFile } from './exporting'
import { followTyping, travelInField } from './field-undo'
import { openDropped, openInTurn } from './given-files'

/** Controls in which the arrow keys move a caret, a cursor or the view. */
const USES_ARROWS = [
  'input, select, textarea, [contenteditable], .scroll[tabindex]',
  ...['grid', 'menu', 'listbox', 'radiogroup', 'tablist', 'slider', 'application'].map(
    (role) => `[role=${role}]`,
  ),
].join()
const OPEN_MENU = '.drop-down [aria-expanded=true]'

function present(isOn: boolean): Promise<void> {
  isPresenting.value = isOn
  return request('setFullScreen', isOn)
}

export function runCommand(command: Command): unknown {
  const library = useLibrary()
  const [verb, argument] = command.split(':')
  const actions: Record<string, () => unknown> = {
    new: library.create,
    open: library.chooseFile,
    duplicate: library.duplicate,
    delete: library.remove,
    restore: () => (library.showsDeleted = true),
    undo: () => useMarket().travel('undo'),
    redo: () => useMarket().travel('redo'),
    present: () => present(!isPresenting.value),
    screen: () => useSettings().set({ screen: argument as Screen }),
    theme: () => useSettings().set({ theme: argument as Settings['theme'] }),
    export: () => exportFile(argument as Export['kind']),
  }
  return actions[verb]()
}

function isDialogOpen(): boolean {
  return Boolean(useLibrary().importing || document.querySelector('dialog[open]'))
}

/** A command from a key or from the menu. Unlike a button, these can come whatever has the focus. */
function obey(command: Command): unknown {
  const isTravel = command === 'undo' || command === 'redo'
  if (isTravel && travelInField(command)) return
  if (!isTravel) finishEntry()
  if (!isDialogOpen()) return runCommand(command)
  if (!isTravel) useNotices().show({ text: 'Finish or cancel the open dialog first.' })
}

function stepsFor({ key, target }: KeyboardEvent): number | undefined {
  const isTaken = (target as HTMLElement).closest(USES_ARROWS) || document.querySelector(OPEN_MENU)
  return useSettings().current.screen === 'explore' && !isTaken
    ? (LIST_STEPS[key] ?? ARROWS[key]?.[1])
    : undefined
}

function commandFor({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Command | undefined {
  const isFunctionKey = /^F\d/.test(key)
  if (altKey || !(isFunctionKey || ctrlKey || metaKey)) return undefined
  // On layouts without Latin letters or unshifted digits, the key's place stands in for its character.
  const name =
    (shiftKey ? 'Shift+' : '') +
    (isFunctionKey || /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace(/^(Key|Digit)/, ''))
  return name === 'Y'
    ? 'redo'
    : Object.values(COMMANDS)
        .flat()
        .find((each) => each.key === name)?.command
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented) return
  const command = commandFor(event)
  const steps = stepsFor(event)
  if (command) obey(command)
  else if (isDialogOpen()) return
  else if (steps) useSelection().step(steps)
  else if (event.key === 'Escape' && isPresenting.value) void present(false)
  else return
  event.preventDefault()
}

/** What the last key or press went to. Each press counts apart, but for those of one button, such as an arrow. */
let lastInput: unknown

function endGestureOnOtherInput(event: Event): void {
  const input =
    event.type === 'keydown' ? event.target : ((event.target as Element).closest('button') ?? event)
  if (input !== lastInput) useMarket().endGesture()
  lastInput = input
}

function onPaste(event: ClipboardEvent): void {
  if ((event.target as HTMLElement).closest?.('input, textarea') || isDialogOpen() || !event.clipboardData)
    return
  const text = event.clipboardData.getData('text/plain')
  openDropped(text.trim() ? [new File([text], 'Pasted table')] : [...event.clipboardData.files])
}

/** Connects the menus, the keys, and files that are dropped, pasted or opened from the desktop. */
export function listenForCommands(): void {
  followTyping()
  listen('command', obey)
  listen('file', (file) => openInTurn(file.name, () => file))
  listen('problem', (message) => useNotices().fail(message))
  listen('leftFullScreen', () => isPresenting.value && present(false))
  addEventListener('keydown', onKey)
  addEventListener('keydown', endGestureOnOtherInput, { capture: true })
  addEventListener('pointerdown', endGestureOnOtherInput, { capture: true })
  addEventListener('beforeunload', finishEntry, { capture: true })
  addEventListener('paste', onPaste)
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return
    event.preventDefault()
    openDropped([...event.dataTransfer.files])
  })
}
