import { ref, type Ref } from 'vue'
import type { RequestOf } from '@shared/api'
import { userMessageOf } from '@shared/input-error'
import { request } from '../ui/bridge'

const RETRY_MILLISECONDS = 3000

type Save = RequestOf<'saveMarket'>

export interface Autosave {
  /** False only once the library has every edit. */
  isPending: Ref<boolean>
  failure: Ref<string | undefined>
  save(market: Save): void
  /** Resolves when everything is saved; rejects if it cannot be. */
  flush(): Promise<void>
}

/** Saves at once, one request at a time. Edits that come meanwhile are merged, and a failed save is retried. */
export function createAutosave(): Autosave {
  const [isPending, failure] = [ref(false), ref<string>()]
  let unsaved: Save | undefined
  let running: Promise<void> | undefined

  async function drain(): Promise<void> {
    while (unsaved) {
      const sent: Save = unsaved
      await request('saveMarket', sent)
      if (unsaved === sent) unsaved = undefined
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
      setTimeout(flushOrRetry, RETRY_MILLISECONDS)
    })
  }

  addEventListener('beforeunload', () => void (unsaved && request('saveMarket', unsaved)))
  return {
    isPending,
    failure,
    flush,
    save(market) {
      unsaved = { ...market, instance: market.instance ?? unsaved?.instance }
      isPending.value = true
      flushOrRetry()
    },
  }
}
