import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { userMessageOf } from '@shared/input-error'

const SHOWN_SECONDS = { plain: 5, withAction: 30 }
const MOST_SHOWN = 3

export interface Notice {
  text: string
  isError?: boolean
  /** It tells of work under way, and whoever showed it takes it down. */
  isLasting?: boolean
  action?: { label: string; run(): unknown }
}

export const useNotices = defineStore('notices', () => {
  const all = shallowRef<Notice[]>([])

  function dismiss(notice: Notice): void {
    all.value = all.value.filter((other) => other !== notice)
  }

  /** An error stays until it is dismissed. */
  function show(notice: Notice): void {
    all.value = [...all.value.filter(({ text }) => text !== notice.text), notice].slice(-MOST_SHOWN)
    if (!notice.isError && !notice.isLasting)
      setTimeout(() => dismiss(notice), 1000 * SHOWN_SECONDS[notice.action ? 'withAction' : 'plain'])
  }

  function fail(error: unknown): void {
    show({ text: userMessageOf(error), isError: true })
  }

  return { all, dismiss, show, fail }
})
