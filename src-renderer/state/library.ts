import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { DeletedMarket, GivenFile, MarketSummary, RequestOf, Settings } from '@shared/api'
import { compileDraft } from '@shared/design/compile'
import type { Draft } from '@shared/design/draft'
import { FIRST_START, type Start } from '@shared/design/starts'
import { marketName } from '@shared/formats/instance-file'
import { counted } from '@shared/input-error'
import { FIRST_LESSON, lessonDraft, LESSONS, type Lesson } from '@shared/lessons/lessons'
import { LIMITS } from '@shared/limits'
import { decimalMarkOf } from '@shared/numbers/typed'
import { FIRST_VIEW } from '@shared/workshop/market-view'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices, type Notice } from '../ui/notices'
import { useMarket } from './market'
import { useSettings } from './settings'

const MOST_PROBLEMS_SHOWN = 3

export const decimalMark = decimalMarkOf(locale)

/** The list of markets, and everything that opens, adds or removes one. */
export const useLibrary = defineStore('library', () => {
  const market = useMarket()
  const settings = useSettings()
  const notices = useNotices()
  const stored = shallowRef<MarketSummary[]>([])
  const deleted = shallowRef<DeletedMarket[]>([])
  const showsDeleted = shallowRef(false)
  /** A table that waits in the import dialog. */
  const importing = shallowRef<GivenFile>()
  /** The dialog that begins a new market is open. */
  const isStarting = shallowRef(false)

  const undoNotices = new Map<number, Notice>()

  const all = computed(() => {
    const { name, notes, bidders } = market.draft
    return stored.value.map((each) =>
      each.id === market.id ? { ...each, name, notes, bidders: bidders.length } : each,
    )
  })

  async function refresh(): Promise<void> {
    stored.value = await request('listMarkets', undefined)
    deleted.value = await request('listDeleted', undefined)
  }

  /** A market with unsaved edits is never left. */
  async function open(id: number, place: Partial<Settings> = {}): Promise<void> {
    const next = await market.flush().then(() => request('readMarket', id))
    await market.flush()
    stored.value = all.value
    if (id !== market.id) market.load(next)
    settings.set({ marketId: id, ...place })
  }

  async function add(
    draft: Draft,
    place: Partial<Settings>,
    more: Partial<RequestOf<'addMarket'>> = {},
  ): Promise<void> {
    const instance = more.instance ?? compileDraft(draft).file
    await market.flush()
    const id = await request('addMarket', { draft, precision: 'auto', pins: [], ...more, instance })
    await refresh()
    await open(id, place)
  }

  const create = (): void => void (isStarting.value = true)
  const begin = (start: Start): Promise<void> => add(start.draft(decimalMark), { screen: 'design' })
  const beginLibrary = (): Promise<void> => add(FIRST_START.draft(decimalMark), { screen: 'explore' })

  /** Adds a variant of the open market, named after it. */
  function addCopy(draft: Draft, label: string, more: Partial<RequestOf<'addMarket'>> = {}): Promise<void> {
    const ending = ` (${label})`
    const name = marketName(draft).slice(0, LIMITS.nameLength - ending.length) + ending
    return add({ ...draft, name }, {}, { ...more, instance: more.instance && { ...more.instance, name } })
  }

  function duplicate(): Promise<void> {
    const { draft, instance, precision, pins, view, past } = market
    return addCopy(draft, 'copy', { instance: instance.file, precision, pins, view, past })
  }

  /** A lesson is a market like any other, made when it is first opened. */
  function openLesson(lesson: Lesson): Promise<void> {
    const place: Partial<Settings> =
      lesson.id === market.lesson ? {} : { screen: 'explore', layers: lesson.layers }
    const view = lesson.isFirstPrice
      ? { ...FIRST_VIEW, today: { format: 'first-price' as const } }
      : undefined
    const copy = stored.value.find((each) => each.lesson === lesson.id)
    return copy
      ? open(copy.id, place)
      : add(lessonDraft(lesson, decimalMark), place, { lesson: lesson.id, past: lesson.past?.(), view })
  }

  function openAny(): Promise<void> {
    const own = stored.value.find(({ lesson }) => !lesson)
    return own ? open(own.id) : openLesson(LESSONS.find(({ id }) => id === FIRST_LESSON)!)
  }

  async function remove(): Promise<void> {
    const { id, draft } = market
    await market.flush()
    await request('setMarketDeleted', { id, deleted: true })
    await refresh()
    await openAny()
    const notice = market.offerUndo(`Deleted “${marketName(draft)}”.`, () => restore(id))
    undoNotices.set(id, notice)
  }

  async function restore(id: number): Promise<void> {
    await request('setMarketDeleted', { id, deleted: false })
    const notice = undoNotices.get(id)
    if (notice) notices.dismiss(notice)
    await refresh()
    await open(id)
  }

  async function openFile(file: GivenFile): Promise<void> {
    const opened = await request('openFile', { file, decimalMark })
    if (opened.kind === 'table') {
      importing.value = file
      return
    }
    const { ids, isAuction, problems } = opened
    await market.flush()
    await refresh()
    const unshown = problems.length - MOST_PROBLEMS_SHOWN
    const text = [
      `Added ${counted(ids.length, 'market')} from ${file.name}.`,
      ...problems.slice(0, MOST_PROBLEMS_SHOWN),
      ...(unshown > 0 ? [`And ${counted(unshown, 'more problem')}.`] : []),
    ].join(' ')
    if (ids.length !== 1 || problems.length > 0) notices.show({ text, isError: problems.length > 0 })
    if (ids.length > 0) await open(ids.at(-1)!, { screen: isAuction ? 'inspect' : 'explore' })
  }

  async function chooseFile(): Promise<void> {
    const file = await request('chooseFile', undefined)
    if (file) await openFile(file)
  }

  return {
    stored,
    all,
    deleted,
    showsDeleted,
    importing,
    isStarting,
    refresh,
    open,
    openAny,
    add,
    addCopy,
    create,
    begin,
    beginLibrary,
    duplicate,
    openLesson,
    remove,
    restore,
    openFile,
    chooseFile,
  }
})
