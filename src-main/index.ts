import { resolve } from 'node:path'
import { app, nativeTheme, type BrowserWindow } from 'electron'
import type { GivenFile } from '@shared/api'
import { WORKSHOP_EXTENSION } from '@shared/workshop/workshop-file'
import { adviceHandlers } from './app/advice-handlers'
import { fileHandlers, givenFile } from './app/file-handlers'
import { explain, serveRequests, type Handlers } from './app/ipc'
import { libraryHandlers, storedSettings } from './app/library-handlers'
import { installMenu } from './app/menu'
import { closeOff, closeOffEarly } from './app/security'
import { solverHandlers, type Lanes } from './app/solver-handlers'
import { createMainWindow, send, type Placement } from './app/window'
import { Lane } from './jobs/lane'
import { Library } from './store/library'

const WARM_UP_SECONDS = 1.2
const FIRST_BACKUP_SECONDS = 5
const BACKUP_SECONDS = 300

let mainWindow: BrowserWindow | undefined
/** Files that the desktop handed over before the window could take them. */
let waitingPaths: string[] | undefined = []

function readHandedFile(path: string): GivenFile[] {
  try {
    return [givenFile(path)]
  } catch (error) {
    send(mainWindow!, 'problem', explain(error))
    return []
  }
}

function hand(path: string): void {
  if (waitingPaths) waitingPaths.push(path)
  else for (const file of readHandedFile(path)) send(mainWindow!, 'file', file)
}

function handArguments(args: string[], folder: string): void {
  for (const arg of args) if (arg.toLowerCase().endsWith(`.${WORKSHOP_EXTENSION}`)) hand(resolve(folder, arg))
}

function takeFiles(): GivenFile[] {
  const paths = waitingPaths ?? []
  waitingPaths = undefined
  return paths.flatMap(readHandedFile)
}

function keep(library: Library, window: BrowserWindow): void {
  const backUp = (): void =>
    void library
      .backUp()
      .catch((error) => send(window, 'problem', `No backup could be made. ${explain(error)}`))
  setTimeout(backUp, FIRST_BACKUP_SECONDS * 1000)
  setInterval(backUp, BACKUP_SECONDS * 1000)
  window.on('close', () => {
    try {
      library.setSetting('window', {
        bounds: window.getNormalBounds(),
        isMaximized: window.isMaximized(),
      } satisfies Placement)
    } catch {
      // A full disk must not keep the app from closing.
    }
  })
  app.on('will-quit', () => library.close())
}

function openLibrary(): Library | Error {
  try {
    return new Library(resolve(app.getPath('userData'), 'library'))
  } catch (error) {
    return new Error(explain(error))
  }
}

function start(): void {
  closeOff()
  const lanes: Lanes = {
    frontier: new Lane('Solver'),
    queries: new Lane('Queries'),
    files: new Lane('Files'),
    advice: new Lane('Checks'),
  }
  const library = openLibrary()
  const isOpen = library instanceof Library
  if (isOpen) nativeTheme.themeSource = storedSettings(library).theme
  const window = (mainWindow = createMainWindow(isOpen ? library.setting('window') : undefined))
  window.on('closed', () => app.quit())
  installMenu(window)
  if (!isOpen) {
    return serveRequests(window, () => {
      throw library
    })
  }
  const handlers: Handlers = {
    ...libraryHandlers(library, window, takeFiles),
    ...solverHandlers(library, window, lanes),
    ...adviceHandlers(library, window, lanes),
    ...fileHandlers(library, window, lanes.files),
  }
  serveRequests(window, () => handlers)
  keep(library, window)
  // A stored result needs no solver, and is drawn sooner if none is starting beside it.
  setTimeout(() => lanes.frontier.warmUp(), storedSettings(library).marketId ? WARM_UP_SECONDS * 1000 : 0)
}

if (process.env.AUCTION_FRONTIER_DATA) app.setPath('userData', resolve(process.env.AUCTION_FRONTIER_DATA))
if (app.requestSingleInstanceLock()) {
  closeOffEarly()
  handArguments(process.argv, process.cwd())
  app.on('open-file', (event, path) => {
    event.preventDefault()
    hand(path)
  })
  app.on('second-instance', (_event, args, folder) => {
    if (mainWindow?.isMinimized()) mainWindow.restore()
    mainWindow?.show()
    mainWindow?.focus()
    handArguments(args, folder)
  })
  void app.whenReady().then(start)
} else {
  app.quit()
}
