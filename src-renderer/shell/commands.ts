import type { Command, Export, Screen, Settings } from '@shared/api'
import { COMMANDS } from '@shared/api/commands'
import { useBuilder } from '../state/builder'
import { useLibrary } from '../state/library'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSettings } from '../state/settings'
import { isPresenting } from '../ui/appearance'
import { listen, request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { exportFile } from './exporting'
import { followTyping, travelInField } from './field-undo'
import { openDropped, openHanded } from './given-files'

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -1e9,
  End: 1e9,
}

/** Controls in which the arrow keys move a caret, a cursor or the view. */
const USES_ARROWS = [
  'input, select, textarea, [contenteditable], .scroll[tabindex]',
  ...['grid', 'menu', 'listbox', 'radiogroup', 'tablist', 'slider', 'application'].map(
    (role) => `[role=${role}]`,
  ),
].join()
const OPEN_MENU = '.drop-down [aria-expanded=true]'

/** The painted matrix has its own undo, apart from the market's. */
export function undoTarget():
  Pick<ReturnType<typeof useBuilder>, 'history' | 'travel'> | ReturnType<typeof useMarket> {
  return useSettings().current.screen === 'build' ? useBuilder() : useMarket()
}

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
    undo: () => undoTarget().travel('undo'),
    redo: () => undoTarget().travel('redo'),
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
  if (!isDialogOpen()) return runCommand(command)
  if (!isTravel) useNotices().show({ text: 'Finish or cancel the open dialog first.' })
}

function stepsFor({ key, target }: KeyboardEvent): number | undefined {
  const isTaken = (target as HTMLElement).closest(USES_ARROWS) || document.querySelector(OPEN_MENU)
  return useSettings().current.screen === 'explore' && !isTaken ? STEPS[key] : undefined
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
  listen('file', openHanded)
  listen('problem', (message) => useNotices().fail(message))
  listen('leftFullScreen', () => isPresenting.value && present(false))
  addEventListener('keydown', onKey)
  addEventListener('paste', onPaste)
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return
    event.preventDefault()
    openDropped([...event.dataTransfer.files])
  })
}
