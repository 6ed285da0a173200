import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '@shared/api'
import { unwrap, wrap } from '@shared/api/parcel'
import { REGION_ARGUMENT, type RegionGlobals } from '@shared/api/region'

const bridge: Bridge = {
  request: (name, payload, id) => ipcRenderer.invoke('request', name, unwrap(payload), id).then(wrap),
  on(name, listener) {
    ipcRenderer.on('event', (_event, sent: string, payload) => sent === name && listener(wrap(payload)))
  },
}

contextBridge.exposeInMainWorld('bridge', bridge)
contextBridge.exposeInMainWorld(
  'regionLocale' satisfies keyof RegionGlobals,
  process.argv.find((arg) => arg.startsWith(REGION_ARGUMENT))!.slice(REGION_ARGUMENT.length),
)
