import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import { COMMANDS, type CommandLabel } from '@shared/api/commands'
import { send } from './window'

export function installMenu(window: BrowserWindow): void {
  const items = (commands: CommandLabel[]): MenuItemConstructorOptions[] =>
    commands.map(({ command, label, key }) => ({
      id: command,
      label,
      accelerator: key && (/^F\d/.test(key) ? key : `CmdOrCtrl+${key}`),
      // The window handles the keys, as it knows where the focus is. macOS ignores this, so the window
      // treats a menu's command as it does the key.
      registerAccelerator: false,
      click: () => send(window, 'command', command),
    }))
  const line: MenuItemConstructorOptions = { type: 'separator' }
  const isMac = process.platform === 'darwin'
  app.setAboutPanelOptions({
    applicationName: 'Auction Frontier',
    applicationVersion: app.getVersion(),
    copyright:
      'After "Efficiency-Revenue Trade-offs in Auctions" by Diakonikolas, Papadimitriou, Pierrakos and Singer.',
  })
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        ...items(COMMANDS.file),
        line,
        { label: 'Export', submenu: items(COMMANDS.export) },
        line,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...items(COMMANDS.edit),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...items(COMMANDS.screens),
        line,
        ...items(COMMANDS.view),
        { label: 'Appearance', submenu: items(COMMANDS.themes) },
        line,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
      ],
    },
    isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template] : template))
}
