import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { userMessageOf } from '@shared/input-error'

const SHOWN_SECONDS = { plain: 5, withAction: 30 }
const MOST_PASSING = 3

export interface Notice {
  text: string
  isError?: boolean
  /** It tells of work under way, and whoever showed it takes it down. */
  isLasting?: boolean
  action?: { label: string; run(): unknown }
}

const isPassing = ({ isError, isLasting }: Notice): boolean => !isError && !isLasting

/** Two notices of one text may undo different things. */
const isRepeat = (old: Notice, next: Notice): boolean => old.text === next.text && old.action === next.action

export const useNotices = defineStore('notices', () => {
  const all = shallowRef<Notice[]>([])

  function dismiss(notice: Notice): void {
    all.value = all.value.filter((other) => other !== notice)
  }

  /** An error stays until it is dismissed; no later notice pushes it out. */
  function show(notice: Notice): void {
    const shown = [...all.value.filter((old) => !isRepeat(old, notice)), notice]
    const pushedOut = shown.filter(isPassing).slice(0, -MOST_PASSING)
    all.value = shown.filter((each) => !pushedOut.includes(each))
    if (isPassing(notice))
      setTimeout(() => dismiss(notice), 1000 * SHOWN_SECONDS[notice.action ? 'withAction' : 'plain'])
  }

  function act(notice: Notice): unknown {
    dismiss(notice)
    return notice.action!.run()
  }

  function fail(error: unknown): void {
    show({ text: userMessageOf(error), isError: true })
  }

  return { all, dismiss, show, act, fail }
})
