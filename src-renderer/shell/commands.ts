import type { Command, Export, Screen, Settings } from '@shared/api'
import { COMMANDS } from '@shared/commands'
import { checkFileSize } from '@shared/formats/text'
import { within } from '@shared/input-error'
import { useBuilder } from '../builder/builder'
import { useSelection } from '../explorer/selection'
import { useLibrary } from '../library/library'
import { useMarket } from '../library/market'
import { isPresenting } from '../ui/appearance'
import { listen, request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { exportFile } from './exporting'
import { useSettings } from './settings'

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
    undo: () => undoTarget().travel('undo'),
    redo: () => undoTarget().travel('redo'),
    present: () => present(!isPresenting.value),
    screen: () => useSettings().set({ screen: argument as Screen }),
    theme: () => useSettings().set({ theme: argument as Settings['theme'] }),
    export: () => exportFile(argument as Export['kind']),
  }
  return actions[verb]()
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
  const target = event.target as HTMLElement
  const command = commandFor(event)
  const isNativeUndo = (command === 'undo' || command === 'redo') && target.closest('[data-own-undo]')
  if (event.defaultPrevented || isNativeUndo || useLibrary().importing) return
  const steps =
    useSettings().current.screen === 'explore' &&
    !target.closest('input, select, textarea') &&
    STEPS[event.key]
  if (command) runCommand(command)
  else if (steps) useSelection().step(steps)
  else if (event.key === 'Escape' && isPresenting.value) void present(false)
  else return
  event.preventDefault()
}

async function openDropped(files: File[]): Promise<void> {
  for (const file of files) {
    within(file.name, () => checkFileSize(file.size))
    await useLibrary().openFile({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })
  }
}

function onPaste(event: ClipboardEvent): void {
  if ((event.target as HTMLElement).closest?.('input, textarea, dialog') || !event.clipboardData) return
  const text = event.clipboardData.getData('text/plain')
  void openDropped(text.trim() ? [new File([text], 'Pasted table')] : [...event.clipboardData.files])
}

/** Connects the menus, the keys, and files that are dropped, pasted or opened from the desktop. */
export function listenForCommands(): void {
  listen('command', runCommand)
  listen('file', (file) => useLibrary().openFile(file))
  listen('problem', (message) => useNotices().fail(message))
  listen('leftFullScreen', () => isPresenting.value && present(false))
  addEventListener('keydown', onKey)
  addEventListener('paste', onPaste)
  addEventListener('dragover', (event) => event.preventDefault())
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return
    event.preventDefault()
    void openDropped([...event.dataTransfer.files])
  })
}
