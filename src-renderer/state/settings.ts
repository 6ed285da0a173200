import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { settingsSchema, type Settings } from '@shared/api'
import { request } from '../ui/bridge'

const SAVE_DELAY = 300

/** Where the app is: the open market, the screen, the layers. It reopens there. */
export const useSettings = defineStore('settings', () => {
  const current = shallowRef<Settings>(settingsSchema.parse({}))
  let timer: number | undefined

  function save(): void {
    if (timer === undefined) return
    clearTimeout(timer)
    timer = undefined
    // A failure to store edits is reported where they are saved; this would only repeat it.
    request('saveSettings', current.value).catch(() => undefined)
  }

  function set(change: Partial<Settings>): void {
    current.value = { ...current.value, ...change }
    timer ??= window.setTimeout(save, SAVE_DELAY)
    if (change.marketId || change.theme) save()
  }

  addEventListener('beforeunload', save)
  return { current, set }
})
