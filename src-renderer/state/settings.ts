import { useEventListener, useTimeoutFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { settingsSchema, type Settings } from '@shared/api'
import { request } from '../ui/bridge'

/** Long enough to gather a burst of changes into one write. */
const SAVE_MILLISECONDS = 300

/** Where the app is: the open market, the screen, the layers. It reopens there. */
export const useSettings = defineStore('settings', () => {
  const current = shallowRef<Settings>(settingsSchema.parse({}))
  const timer = useTimeoutFn(save, SAVE_MILLISECONDS, { immediate: false })

  function save(): void {
    timer.stop()
    // A failure to store edits is reported where they are saved; this would only repeat it.
    request('saveSettings', current.value).catch(() => undefined)
  }

  function set(change: Partial<Settings>): void {
    current.value = { ...current.value, ...change }
    if (change.marketId || change.theme) save()
    else if (!timer.isPending.value) timer.start()
  }

  useEventListener('beforeunload', () => timer.isPending.value && save())
  return { current, set }
})
