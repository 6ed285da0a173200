import { nativeTheme, type BrowserWindow } from 'electron'
import { settingsSchema, type Settings } from '@shared/api'
import type { QueryName } from '@shared/api/queries'
import type { Damage } from '../store/database'
import type { Library } from '../store/library'
import type { FileRequest } from './file-handlers'
import type { Handlers } from './ipc'

export function storedSettings(library: Library): Settings {
  return settingsSchema.parse(library.setting('settings') ?? {})
}

/** The library answers every request that is not a query, or for a file, or about the window's own life. */
type Names = Exclude<keyof Handlers, QueryName | FileRequest | 'answerClosing' | 'listening'>

export function libraryHandlers(library: Library, window: BrowserWindow): Handlers<Names> {
  const { markets } = library
  return {
    start() {
      const damage = library.setting<Damage>('damage')
      const recovery = damage && { setAsideAs: damage.setAsideAs, backupTime: damage.backup?.time }
      return {
        settings: storedSettings(library),
        markets: markets.list(),
        deleted: markets.listDeleted(),
        recovery,
      }
    },
    saveSettings(settings) {
      if (nativeTheme.themeSource !== settings.theme) nativeTheme.themeSource = settings.theme
      library.setSetting('settings', settings)
    },
    setFullScreen(isOn) {
      window.setFullScreen(isOn)
      window.setMenuBarVisibility(!isOn)
    },
    resolveRecovery: ({ restore }) => library.resolveDamage(restore),
    listMarkets: () => markets.list(),
    listDeleted: () => markets.listDeleted(),
    readMarket: (id) => markets.read(id),
    addMarket: (market) => markets.add(market),
    saveMarket: (market) => markets.save(market),
    saveView: ({ id, view }) => markets.saveView(id, view),
    setMarketDeleted: ({ id, deleted }) => markets.setDeleted(id, deleted),
    savePins: ({ id, pins }) => markets.savePins(id, pins),
  }
}
