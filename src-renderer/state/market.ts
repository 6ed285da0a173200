import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { StoredMarket } from '@shared/api'
import type { Precision } from '@shared/auction/queries'
import type { Mechanism } from '@shared/auction/rule'
import { supportKey } from '@shared/auction/support'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { compileDraft, hasSameNumbers, withLabels } from '@shared/design/compile'
import type { Draft } from '@shared/design/draft'
import { settled, withFittedGrid } from '@shared/design/fitted-grid'
import { newDraft } from '@shared/design/starts'
import { withShownNames } from '@shared/explain/shown-names'
import type { InstanceFile } from '@shared/formats/instance-file'
import type { PastAuctions } from '@shared/formats/past-auctions'
import { readInstance, type LoadedInstance } from '@shared/formats/read-instance'
import { InputError, type Path, type Problem } from '@shared/input-error'
import { LIMITS } from '@shared/limits'
import { NumberStyle } from '@shared/numbers/display'
import { FIRST_VIEW, type MarketView } from '@shared/workshop/market-view'
import type { Pin } from '@shared/workshop/workshop-file'
import { locale } from '../ui/appearance'
import { createAutosave } from './autosave'
import type { Snapshot } from './history'
import { isSameData } from './plain-data'
import { createUndo } from './undo'

/** Choices of one kind follow each other in a drag, a run of arrow keys or typing. Each set of terms is a step. */
function gestureIn({ choice, simple }: Partial<MarketView>): string | undefined {
  return choice && ['floor', 'point', 'lambda'].includes(choice.kind) ? `${choice.kind} ${simple}` : undefined
}

/** The open market. Every change by the user goes through `commit`, which saves it and makes it a step of Undo. */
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
  const problems = shallowRef<Problem[]>([])
  const autosave = createAutosave()
  const { record, ...undo } = createUndo({ id, hasGame: () => Boolean(view.value.game), snapshot, restore })

  const currency = computed(() => draft.value.currency)
  const style = computed(() => new NumberStyle(locale, currency.value))
  /** The words of the draft's side. While a draft is invalid, its instance may still be on the other. */
  const words = computed(() => vocabularyOf(draft.value.side))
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

  function load(market: StoredMarket): void {
    id.value = market.id
    lesson.value = market.lesson
    precision.value = market.precision
    pins.value = market.pins
    past.value = market.past
    view.value = market.view
    draft.value = market.draft
    instance.value = withShownNames(compile() ?? readInstance(market.instance))
  }

  function become(next: Draft, lastValid?: InstanceFile): void {
    const isRelabelling = problems.value.length === 0 && hasSameNumbers(draft.value, next)
    draft.value = next
    const valid = isRelabelling
      ? withLabels(instance.value, next)
      : (compile() ?? (lastValid && readInstance(lastValid)))
    if (valid) instance.value = withShownNames(valid)
    save(valid)
  }

  function storeView(next: MarketView): void {
    view.value = next
    autosave.save('saveView', { id: id.value, view: next })
  }

  function snapshot(): Snapshot {
    const lastValid = problems.value.length > 0 ? instance.value.file : undefined
    const undoable = { ...view.value, game: undefined }
    return { draft: draft.value, lastValid, precision: precision.value, pins: pins.value, view: undoable }
  }

  /** Only what differs is touched, so that nothing is solved or saved for no reason. */
  function restore(next: Snapshot): void {
    const now = snapshot()
    precision.value = next.precision
    if (!isSameData(now.draft, next.draft)) become(next.draft, next.lastValid)
    else if (now.precision !== next.precision) save()
    if (!isSameData(now.view, next.view)) storeView({ ...next.view, game: view.value.game })
    if (now.pins !== next.pins) autosave.save('savePins', { id: id.value, pins: next.pins })
    pins.value = next.pins
  }

  /** A change that changes nothing is no step, and leaves Redo as it is. */
  function commit(change: Partial<Snapshot>, gesture?: string): void {
    const before = snapshot()
    if (isSameData(before, { ...before, ...change })) return
    restore({ ...before, ...change, lastValid: undefined })
    record(before, gesture)
  }

  function edit(next: Draft, gesture?: string): void {
    if (next !== draft.value) commit({ draft: settled(draft.value, next) }, gesture)
  }

  /** Ends a drag that was shown on a rough grid. The app does this by itself, so it is no step. */
  const refineGrid = (): void => become(withFittedGrid(draft.value))

  function setView(change: Partial<Snapshot['view']>, gesture: string | undefined = gestureIn(change)): void {
    commit({ view: { ...snapshot().view, ...change } }, gesture)
  }

  const setGame = (game: MarketView['game']): void => storeView({ ...view.value, game })
  const setPrecision = (next: Precision): void => commit({ precision: next })

  /** No two pins share a name: a second "Pick 2" becomes "Pick 3", and a second "Fair" "Fair 2". */
  function freeName(name: string, own?: string): string {
    const taken = new Set(pins.value.filter((pin) => pin.id !== own).map((pin) => pin.name))
    let free = name.trim().slice(0, LIMITS.nameLength) || 'Pick 1'
    const [, stem, last = '1'] = /^(.*?)(?: (\d{1,6}))?$/s.exec(free)!
    for (let count = Number(last) + 1; taken.has(free); count++)
      free = `${stem.slice(0, LIMITS.nameLength - 8)} ${count}`
    return free
  }

  function addPin(name: string, mechanism: Mechanism): Pin {
    const pin = { id: crypto.randomUUID(), name: freeName(name), support: support.value, mechanism }
    commit({ pins: [...pins.value, pin] })
    return pin
  }

  function renamePin(pinId: string, wanted: string): void {
    const name = freeName(wanted, pinId)
    commit({ pins: pins.value.map((pin) => (pin.id === pinId ? { ...pin, name } : pin)) })
  }

  function removePin(pin: Pin): void {
    commit({ pins: pins.value.filter((old) => old.id !== pin.id) })
    undo.announceStep(`Unpinned “${pin.name}”.`, 'Undo')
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
      problems,
      style,
      words,
      support,
    },
    ...{ isSaving: autosave.isPending, saveFailure: autosave.failure, flush: autosave.flush },
    ...undo,
    ...{ load, edit, refineGrid, setView, setGame, setPrecision, renamePin, addPin, removePin, problemAt },
  }
})
