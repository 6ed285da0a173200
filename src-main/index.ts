import { resolve } from 'node:path'
import { app, dialog, nativeTheme, type BrowserWindow } from 'electron'
import { messageOf } from '@shared/input-error'
import { guardClosing } from './app/closing'
import { folderError, whyNoLockFits } from './app/data-folder'
import { fileHandlers } from './app/file-handlers'
import { Inbox } from './app/inbox'
import { explain, serveRequests, type Handlers } from './app/ipc'
import { libraryHandlers, storedSettings } from './app/library-handlers'
import { installMenu } from './app/menu'
import { closeOff, closeOffEarly } from './app/security'
import { solverHandlers, type Lanes } from './app/solver-handlers'
import { createMainWindow, loadPage, type Placement } from './app/window'
import { Lane } from './jobs/lane'
import { Library } from './store/library'

const WARM_UP_SECONDS = 1.2
const FIRST_BACKUP_SECONDS = 5
const BACKUP_SECONDS = 300

const dataFolder = resolve(process.env.AUCTION_FRONTIER_DATA || app.getPath('userData'))
let mainWindow: BrowserWindow | undefined
const inbox = new Inbox()

function keepBackingUp(library: Library): void {
  const backUp = (): void =>
    void library.backUp().catch((error) => inbox.report(`No backup could be made. ${explain(error)}`))
  setTimeout(backUp, FIRST_BACKUP_SECONDS * 1000)
  setInterval(backUp, BACKUP_SECONDS * 1000)
}

async function putAway(library: Library, window: BrowserWindow): Promise<void> {
  try {
    library.setSetting('window', {
      bounds: window.getNormalBounds(),
      isMaximized: window.isMaximized(),
    } satisfies Placement)
    await library.backUp()
  } catch {
    // A full disk must not keep the app from closing. The next start tries a backup again, and reports a failure.
  }
}

function openLibrary(): Library | Error {
  try {
    return new Library(resolve(dataFolder, 'library'))
  } catch (error) {
    return folderError(dataFolder, error)
  }
}

/** For when there is no page that could show the cause. */
function giveUp(error: unknown): void {
  dialog.showErrorBox('Auction Frontier cannot go on', messageOf(error))
  app.exit(1)
}

/** With a `failure`, the window only shows it. */
function start(failure?: Error): void {
  closeOff()
  const lanes: Lanes = {
    frontier: new Lane('Solver'),
    queries: new Lane('Queries'),
    files: new Lane('Files'),
    advice: new Lane('Checks'),
  }
  const library = failure ?? openLibrary()
  const isOpen = library instanceof Library
  if (isOpen) nativeTheme.themeSource = storedSettings(library).theme
  const window = (mainWindow = createMainWindow(isOpen ? library.setting('window') : undefined))
  window.on('closed', () => app.quit())
  loadPage(window, giveUp, (problem) => {
    inbox.hold()
    inbox.report(problem)
  })
  installMenu(window)
  if (!isOpen) {
    return serveRequests(window, () => {
      throw library
    })
  }
  const handlers: Handlers = {
    ...libraryHandlers(library, window),
    ...solverHandlers(library, window, lanes),
    ...fileHandlers(library, window, lanes.files),
    ...guardClosing(window, { isPageListening: () => inbox.isHeard, finish: () => putAway(library, window) }),
    listening: () => inbox.deliverTo(window),
  }
  serveRequests(window, () => handlers)
  keepBackingUp(library)
  app.on('will-quit', () => library.close())
  // A stored result needs no solver, and is drawn sooner if none is starting beside it.
  setTimeout(() => lanes.frontier.warmUp(), storedSettings(library).marketId ? WARM_UP_SECONDS * 1000 : 0)
}

function launch(failure?: Error): void {
  closeOffEarly()
  process.on('unhandledRejection', (error) => inbox.report(explain(error)))
  inbox.handArguments(process.argv.slice(1), process.cwd())
  app.on('open-file', (event, path) => {
    event.preventDefault()
    inbox.handFile(path)
  })
  app.on('second-instance', (_event, args, folder) => {
    if (mainWindow?.isMinimized()) mainWindow.restore()
    mainWindow?.show()
    mainWindow?.focus()
    inbox.handArguments(args.slice(1), folder)
  })
  app
    .whenReady()
    .then(() => start(failure))
    .catch(giveUp)
}

app.setPath('userData', dataFolder)
if (app.requestSingleInstanceLock()) launch()
else {
  const failure = whyNoLockFits(dataFolder)
  if (failure) launch(failure)
  else app.quit()
}
