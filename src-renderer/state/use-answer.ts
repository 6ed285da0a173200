import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import { userMessageOf } from '@shared/input-error'

/** Lets a drag or a run of key presses end before any work starts. */
const SETTLE_MILLISECONDS = 250

export interface Asked<T> {
  /** Only ever for the question as it now stands. */
  answer: ComputedRef<T | undefined>
  isBusy: Ref<boolean>
  failure: Ref<string>
  askAgain(): void
}

/** Keeps the answer to a question that changes. `isSame` spares the work where nothing that matters has. */
export function useAnswer<Question, T>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<T | null>,
  isSame: (a: Question, b: Question) => boolean,
): Asked<T> {
  const asked = computed<Question | undefined>((before) => {
    const now = question()
    return now && before && isSame(now, before) ? before : now
  })
  const given = shallowRef<{ question: Question; answer: T }>()
  const isBusy = ref(false)
  const failure = ref('')
  const tries = ref(0)
  watch(
    [asked, tries],
    ([current], _, onCleanup) => {
      let isWanted = true
      const run = async (): Promise<void> => {
        try {
          const answer = await ask(current!)
          if (answer && isWanted) given.value = { question: current!, answer }
        } catch (error) {
          if (isWanted) failure.value = userMessageOf(error)
        }
        if (isWanted) isBusy.value = false
      }
      const timer = current && setTimeout(run, SETTLE_MILLISECONDS)
      isBusy.value = Boolean(current)
      failure.value = ''
      onCleanup(() => {
        isWanted = false
        if (timer) clearTimeout(timer)
      })
    },
    { immediate: true },
  )
  const answer = computed(() => (given.value?.question === asked.value ? given.value?.answer : undefined))
  return { answer, isBusy, failure, askAgain: () => void tries.value++ }
}
