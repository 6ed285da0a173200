import { defineStore } from 'pinia'
import { computed, markRaw, ref, shallowRef } from 'vue'
import type { StoredMarket } from '@shared/api'
import type { Precision } from '@shared/auction/queries'
import type { Mechanism } from '@shared/auction/rule'
import { supportKey } from '@shared/auction/support'
import { compileDraft, hasSameNumbers, withLabels } from '@shared/design/compile'
import type { Draft } from '@shared/design/draft'
import { settled, withFittedGrid } from '@shared/design/fitted-grid'
import { newDraft } from '@shared/design/starts'
import { withShownNames } from '@shared/explain/shown-names'
import type { PastAuctions } from '@shared/formats/past-auctions'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { InputError, type Path, type Problem } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { NumberStyle } from '@shared/numbers/display'
import { FIRST_VIEW, type MarketView } from '@shared/workshop/market-view'
import type { Pin } from '@shared/workshop/workshop-file'
import { locale } from '../ui/appearance'
import { request } from '../ui/bridge'
import { useNotices } from '../ui/notices'
import { createAutosave } from './autosave'
import { History } from './history'

/** The open market. Every edit goes through `edit`, which checks it, records it and saves it. */
export const useMarket = defineStore('market', () => {
  const id = ref(0)
  const lesson = ref<string | null>(null)
  const precision = ref<Precision>('auto')
  const pins = shallowRef<Pin[]>([])
  /** The bids that the market was made from. */
  const past = shallowRef<PastAuctions>()
  const view = shallowRef(FIRST_VIEW)
  const draft = shallowRef<Draft>(newDraft('.'))
  /** The last valid state of the draft. */
  const instance = shallowRef<LoadedInstance>(compileDraft(draft.value))
  /** Rises whenever the instance's numbers change. */
  const revision = ref(0)
  const problems = shallowRef<Problem[]>([])
  const history = shallowRef(markRaw(new History<Draft>()))
  const autosave = createAutosave()

  const currency = computed(() => draft.value.currency)
  const style = computed(() => new NumberStyle(locale, currency.value))
  const support = computed(() => supportKey(instance.value))
  const causes = computed(() => new Map(problems.value.map(({ path, cause }) => [path.join(), cause])))

  function compile(): LoadedInstance | undefined {
    try {
      const compiled = compileDraft(draft.value)
      problems.value = []
      return compiled
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      problems.value =
        error.problems.length > 0 ? error.problems : [{ path: [], place: '', cause: error.message }]
      return undefined
    }
  }

  function save(valid?: LoadedInstance): void {
    const change = { id: id.value, draft: draft.value, precision: precision.value }
    autosave.save('saveMarket', valid ? { ...change, instance: valid.file } : change)
  }

  function setView(change: Partial<MarketView>): void {
    view.value = { ...view.value, ...change }
    autosave.save('saveView', { id: id.value, view: view.value })
  }

  function load(market: StoredMarket): void {
    id.value = market.id
    lesson.value = market.lesson
    precision.value = market.precision
    pins.value = market.pins
    past.value = market.past
    view.value = market.view
    draft.value = market.draft
    instance.value = withShownNames(compile() ?? readInstance(market.instance))
    history.value = markRaw(new History<Draft>())
    revision.value++
  }

  function become(next: Draft): void {
    const isRelabelling = problems.value.length === 0 && hasSameNumbers(draft.value, next)
    draft.value = next
    const valid = isRelabelling ? withLabels(instance.value, next) : compile()
    if (valid) instance.value = withShownNames(valid)
    if (valid && !isRelabelling) revision.value++
    save(valid)
  }

  function edit(next: Draft, gesture?: string): void {
    if (next === draft.value) return
    history.value.record(draft.value, gesture)
    become(settled(draft.value, next))
  }

  /** Ends a drag that was shown on a rough grid, as part of the same step of the history. */
  const refineGrid = (): void => become(withFittedGrid(draft.value))

  function travel(direction: 'undo' | 'redo'): void {
    const next = history.value.travel(direction, draft.value)
    if (next) become(next)
  }

  function setPrecision(next: Precision): void {
    precision.value = next
    save()
  }

  /** No two pins share a name: a second "Pick 2" becomes "Pick 3", and a second "Fair" "Fair 2". */
  function freeName({ id: own, name }: Pin): string {
    const taken = new Set(pins.value.filter((pin) => pin.id !== own).map((pin) => pin.name))
    let free = name.trim() || 'Pick 1'
    const [, stem, last = '1'] = /^(.*?)(?: (\d{1,6}))?$/s.exec(free)!
    for (let count = Number(last) + 1; taken.has(free); count++)
      free = `${stem.slice(0, LIMITS.nameLength - 8)} ${count}`
    return free
  }

  async function storeNewPin(given: Pin): Promise<Pin> {
    const pin = { ...given, name: freeName(given) }
    const marketId = id.value
    await request('savePin', { marketId, pin })
    if (marketId === id.value) pins.value = [...pins.value.filter((old) => old.id !== pin.id), pin]
    return pin
  }

  function renamePin(pinId: string, name: string): void {
    const old = pins.value.find((each) => each.id === pinId)
    if (!old) return
    const pin = { ...old, name: freeName({ ...old, name }) }
    pins.value = pins.value.map((each) => (each === old ? pin : each))
    autosave.save('savePin', { marketId: id.value, pin }, pinId)
  }

  function addPin(name: string, mechanism: Mechanism): Promise<Pin> {
    return storeNewPin({ id: crypto.randomUUID(), name, support: support.value, mechanism })
  }

  async function removePin(pin: Pin): Promise<void> {
    const marketId = id.value
    // A new name that still waited would bring the pin back.
    await autosave.flush()
    await request('deletePin', { marketId, id: pin.id })
    pins.value = pins.value.filter((old) => old.id !== pin.id)
    const restore = (): Promise<unknown> =>
      marketId === id.value ? storeNewPin(pin) : request('savePin', { marketId, pin })
    useNotices().show({ text: `Unpinned “${pin.name}”.`, action: { label: 'Undo', run: restore } })
  }

  const problemAt = (...path: Path): string | undefined => causes.value.get(path.join())

  return {
    ...{
      id,
      lesson,
      past,
      precision,
      pins,
      view,
      draft,
      instance,
      revision,
      problems,
      history,
      style,
      support,
    },
    ...{ isSaving: autosave.isPending, saveFailure: autosave.failure, flush: autosave.flush },
    ...{ load, edit, refineGrid, travel, setView, setPrecision, renamePin, addPin, removePin, problemAt },
  }
})
