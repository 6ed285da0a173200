import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '@shared/api'
import { unwrap, wrap } from '@shared/parcel'

const bridge: Bridge = {
  request: (name, payload) => ipcRenderer.invoke('request', name, unwrap(payload)).then(wrap),
  on(name, listener) {
    ipcRenderer.on('event', (_event, sent: string, payload) => sent === name && listener(wrap(payload)))
  },
}

contextBridge.exposeInMainWorld('bridge', bridge)
