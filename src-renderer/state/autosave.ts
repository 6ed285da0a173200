import { useEventListener, useTimeoutFn } from '@vueuse/core'
import { ref, type Ref } from 'vue'
import type { RequestOf } from '@shared/api'
import { userMessageOf } from '@shared/input-error'
import { request } from '../ui/bridge'

const RETRY_MILLISECONDS = 3000

type SaveName = 'saveMarket' | 'saveView'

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
  const [isPending, failure] = [ref(false), ref<string>()]
  const unsaved = new Map<SaveName, RequestOf<SaveName>>()
  let running: Promise<void> | undefined
  const retry = useTimeoutFn(flushOrRetry, RETRY_MILLISECONDS, { immediate: false })

  async function drain(): Promise<void> {
    while (unsaved.size > 0) {
      for (const [name, sent] of [...unsaved]) {
        await request(name, sent)
        if (unsaved.get(name) === sent) unsaved.delete(name)
      }
    }
    isPending.value = false
    failure.value = undefined
  }

  function flush(): Promise<void> {
    return (running ??= drain().finally(() => (running = undefined)))
  }

  function flushOrRetry(): void {
    if (running) return
    flush().catch((error) => {
      failure.value = userMessageOf(error)
      retry.start()
    })
  }

  useEventListener('beforeunload', () => unsaved.forEach((waiting, name) => void request(name, waiting)))
  return {
    isPending,
    failure,
    flush,
    save(name, change) {
      unsaved.set(name, { ...unsaved.get(name), ...change })
      isPending.value = true
      flushOrRetry()
    },
  }
}
