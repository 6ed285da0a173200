import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '@shared/api'

const bridge: Bridge = {
  request: (name, payload) => ipcRenderer.invoke('request', name, payload),
  on(name, listener) {
    ipcRenderer.on('event', (_event, sent: string, payload) => sent === name && listener(payload))
  },
}

contextBridge.exposeInMainWorld('bridge', bridge)
