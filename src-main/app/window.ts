import { join } from 'node:path'
import { Menu, nativeTheme, screen, type BrowserWindow, type Rectangle } from 'electron'
import type { Events } from '@shared/api'
import { createPageWindow, pageUrl } from './security'

export interface Placement {
  bounds: Rectangle
  isMaximized: boolean
}

/** A projector may have been unplugged since the window was last on it. */
function isOnScreen({ x, y }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ bounds }) =>
        x + 50 >= bounds.x &&
        x + 50 < bounds.x + bounds.width &&
        y + 50 >= bounds.y &&
        y + 50 < bounds.y + bounds.height,
    )
}

export function send<Name extends keyof Events>(
  window: BrowserWindow,
  name: Name,
  payload: Events[Name],
): void {
  if (!window.isDestroyed()) window.webContents.send('event', name, payload)
}

export function createMainWindow(placement: Placement | undefined): BrowserWindow {
  const window = createPageWindow({
    ...(placement && isOnScreen(placement.bounds) ? placement.bounds : { width: 1280, height: 760 }),
    minWidth: 960,
    minHeight: 600,
    title: 'Auction Frontier',
    icon: join(__dirname, '../../resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#f6f7f9',
  })
  if (placement?.isMaximized) window.maximize()
  const contents = window.webContents
  window.on('leave-full-screen', () => send(window, 'leftFullScreen', undefined))
  contents.on('context-menu', (_event, { isEditable }) => {
    if (isEditable)
      Menu.buildFromTemplate([{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]).popup({ window })
  })
  // Everything shown as saved is in the library, so a fresh page loses nothing. Never twice in a row, though.
  let reloadedAt = 0
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || Date.now() - reloadedAt < 10_000) return
    reloadedAt = Date.now()
    setImmediate(() => window.isDestroyed() || contents.reload())
  })
  void window.loadURL(pageUrl('index'))
  return window
}
