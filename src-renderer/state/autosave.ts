import { useEventListener, useTimeoutFn } from '@vueuse/core'
import { ref, type Ref } from 'vue'
import type { RequestOf } from '@shared/api'
import { userMessageOf } from '@shared/input-error'
import { request } from '../ui/bridge'

const RETRY_MILLISECONDS = 3000

type SaveName = 'saveMarket' | 'saveView' | 'savePins'

export interface Autosave {
  /** False only once the library has every edit. */
  isPending: Ref<boolean>
  failure: Ref<string | undefined>
  /** Fields that `change` leaves out keep what is still waiting to be saved. */
  save<Name extends SaveName>(name: Name, change: RequestOf<Name>): void
  /** Resolves when everything is saved; rejects if it cannot be. */
  flush(): Promise<void>
}

/** Saves at once, one request at a time. Edits that come meanwhile are merged, and a failed save is retried. */
export function createAutosave(): Autosave {
  const isPending = ref(false)
  const failure = ref<string>()
  const unsaved = new Map<string, { name: SaveName; change: RequestOf<SaveName> }>()
  let running: Promise<void> | undefined
  const retry = useTimeoutFn(flushUnwatched, RETRY_MILLISECONDS, { immediate: false })

  async function drain(): Promise<void> {
    try {
      while (unsaved.size > 0) {
        for (const [key, sent] of [...unsaved]) {
          await request(sent.name, sent.change)
          if (unsaved.get(key) === sent) unsaved.delete(key)
        }
      }
      isPending.value = false
      failure.value = undefined
    } catch (error) {
      failure.value = userMessageOf(error)
      retry.start()
      throw error
    } finally {
      // In the same step as the last look at `unsaved`, so that no edit can come between the two.
      running = undefined
    }
  }

  async function flush(): Promise<void> {
    if (unsaved.size > 0) await (running ??= drain())
  }

  function flushUnwatched(): void {
    // The banner shows `failure`.
    flush().catch(() => undefined)
  }

  // For an edit in the moment between the page's leave to close and the closing.
  useEventListener('beforeunload', () => unsaved.forEach(({ name, change }) => void request(name, change)))
  return {
    isPending,
    failure,
    flush,
    save(name, change) {
      const key = `${name} ${change.id}`
      unsaved.set(key, { name, change: { ...unsaved.get(key)?.change, ...change } })
      isPending.value = true
      flushUnwatched()
    },
  }
}
