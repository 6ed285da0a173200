import { QueryClient, QueryObserver } from '@tanstack/vue-query'
import { promiseTimeout, until } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, effectScope, markRaw, reactive, ref, shallowReactive, watch } from 'vue'
import type { ProgressOf, RequestOf } from '@shared/api'
import { QUERY_DELAYS, queryKey, type AnswerTo, type QueryName } from '@shared/api/queries'
import { userMessageOf } from '@shared/input-error'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'

export type Outcome<Name extends QueryName> = Pick<Asked<Name>, 'answer' | 'failure'>

/** A query as it now stands. With no answer, no failure and nothing pending, it was stopped or not asked. */
export interface Asked<Name extends QueryName> {
  readonly answer?: AnswerTo<Name>
  readonly isPending: boolean
  /** Empty unless it failed. */
  readonly failure: string
  readonly progress?: ProgressOf<Name>
  /** Ends the work, for everyone who waits for it. */
  stop(): void
  askAgain(): void
}

interface AskOptions<Name extends QueryName> {
  /** Where the screen has no place for a failure, it comes as a notice that begins with this sentence. */
  notice?: string
  /** Called as a request is sent. What it gives hears the progress and the reply, even once they are obsolete. */
  follow?(): (news: ProgressOf<Name> | AnswerTo<Name>) => void
}

interface Watched<Name extends QueryName> {
  key: string
  observer: QueryObserver<AnswerTo<Name> | null>
}

const useQueries = defineStore('queries', () => {
  // Nothing here uses the network, an answer never ages, and one that nobody shows is dropped.
  const queries = {
    networkMode: 'always',
    retry: false,
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  } as const
  return {
    client: markRaw(new QueryClient({ defaultOptions: { queries } })),
    running: shallowReactive(new Map<string, { cancel: AbortController; progress?: unknown }>()),
  }
})

/** Keeps the answer to a request that changes. While `payload` gives nothing, nothing is asked. */
export function useAnswer<Name extends QueryName>(
  name: Name,
  payload: () => RequestOf<Name> | undefined,
  { notice, follow }: AskOptions<Name> = {},
): Asked<Name> {
  const { client, running } = useQueries()

  async function send(
    key: string,
    sent: RequestOf<Name>,
    abandoned: AbortSignal,
  ): Promise<AnswerTo<Name> | null> {
    const cancel = new AbortController()
    const run = shallowReactive({ cancel, progress: undefined as unknown })
    const hear = follow?.()
    const onProgress = (progress: ProgressOf<Name>): void => {
      run.progress = progress
      hear?.(progress)
    }
    abandoned.addEventListener('abort', () => cancel.abort())
    running.set(key, run)
    try {
      if (QUERY_DELAYS[name] > 0) await promiseTimeout(QUERY_DELAYS[name])
      if (cancel.signal.aborted) return null
      const reply = await request(name, sent, { signal: cancel.signal, onProgress })
      if (reply) hear?.(reply)
      return reply ?? null
    } finally {
      if (running.get(key) === run) running.delete(key)
    }
  }

  // One observer for each key. The library's `useQuery` would show the last key's answer until the next tick.
  const query = computed<Watched<Name> | undefined>((last) => {
    const sent = payload()
    if (!sent) return undefined
    const key = queryKey(name, sent)
    if (last?.key === key) return last
    const observer = new QueryObserver<AnswerTo<Name> | null>(client, {
      queryKey: [key],
      queryFn: ({ signal }) => send(key, sent, signal),
    })
    return { key, observer }
  })
  const changes = ref(0)
  watch(query, (now, _, onCleanup) => now && onCleanup(now.observer.subscribe(() => changes.value++)), {
    immediate: true,
  })

  const result = computed(() => {
    void changes.value
    return query.value?.observer.getCurrentResult()
  })
  const isPending = computed(() => Boolean(result.value?.isPending || result.value?.isFetching))
  const ended = computed(() => (isPending.value ? undefined : result.value))
  const failure = computed(() => (ended.value?.isError ? userMessageOf(ended.value.error) : ''))
  if (notice) watch(failure, (cause) => cause && useNotices().fail(`${notice} ${cause}`))
  const run = computed(() => query.value && running.get(query.value.key))

  return reactive({
    answer: computed(() => (ended.value?.isSuccess ? (ended.value.data ?? undefined) : undefined)),
    isPending,
    failure,
    progress: computed(() => run.value?.progress),
    stop: () => run.value?.cancel.abort(),
    askAgain: () => void query.value?.observer.refetch(),
  }) as Asked<Name>
}

/** Waits on behalf of an action, such as an export, for as long as it is wanted. */
export async function awaitAnswer<Name extends QueryName>(
  name: Name,
  payload: RequestOf<Name> | undefined,
  isWanted: () => boolean,
): Promise<Outcome<Name>> {
  const scope = effectScope(true)
  const asked = scope.run(() => useAnswer(name, () => (isWanted() ? payload : undefined)))!
  await until(() => asked.isPending).toBe(false)
  const { answer, failure } = asked
  scope.stop()
  return { answer, failure }
}
