import { nextTick, ref } from 'vue'
import { useMarket } from '../state/market'
import { request } from '../ui/bridge'
import { finishEntry } from '../ui/unfinished-entry'

/** The user is being asked about edits that the library did not take. */
export const isAskingToClose = ref(false)

export function closeWindow(): Promise<void> {
  return request('answerClosing', { mayClose: true })
}

export async function saveAndClose(): Promise<void> {
  try {
    finishEntry()
    await nextTick()
    await useMarket().flush()
  } catch {
    isAskingToClose.value = true
    return request('answerClosing', { mayClose: false })
  }
  return closeWindow()
}
