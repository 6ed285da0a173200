<script setup lang="ts">
// The selected auction as a clause for a tender.
import { computed, ref, useTemplateRef } from 'vue'
import { clauseText } from '@shared/clause/clause'
import { offerOf } from '@shared/clause/offer'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { simplerThan } from '../state/simpler'
import ClauseText from './ClauseText.vue'

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
const text = useTemplateRef<HTMLElement>('text')
const isOpen = ref(false)
const outcome = ref('')
const isReady = computed(() => Boolean(selection.selected) && !selection.problem && !solved.isStale)
/** A clause must not be copied while the solver may still replace its rule. */
const isSettled = computed(
  () => !selection.isRefining && !(solved.state === 'solving' && market.precision === 'auto'),
)
const offer = computed(() =>
  isOpen.value && isReady.value && isSettled.value
    ? offerOf(
        solved.instance,
        { ...selection.selected!, ...solved.measures!.real(selection.selected!) },
        simplerThan(),
        market.style,
      )
    : undefined,
)

function open(): void {
  isOpen.value = true
  outcome.value = ''
  dialog.value?.showModal()
}

/** The window is denied every permission, the clipboard's too, so this goes by way of a copy event. */
function copy(): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', clauseText(offer.value!.clause))
    event.clipboardData?.setData('text/html', `<meta charset="utf-8">${text.value!.innerHTML}`)
    event.preventDefault()
  }
  document.addEventListener('copy', fill)
  outcome.value = document.execCommand('copy') ? 'Copied.' : 'It could not be copied.'
  document.removeEventListener('copy', fill)
}
</script>

<template>
  <span>
    <button :disabled="!isReady" @click="open">The clause</button>
    <dialog ref="dialog" class="card" aria-label="The clause" @close="isOpen = false">
      <div class="row top">
        <h2 class="grow">
          The clause: <bdi>{{ selection.selected?.name }}</bdi>
        </h2>
        <span role="status" class="muted">{{ outcome }}</span>
        <button :disabled="!offer?.clause.isWhole" @click="copy">Copy</button>
        <button @click="dialog?.close()">Close</button>
      </div>
      <div v-if="isOpen" class="stack body" tabindex="0" role="group" aria-label="Text of the clause">
        <p v-if="!offer" class="muted">The search for the rule is still going on…</p>
        <template v-else>
          <p v-if="offer.tooLong" class="caution">{{ offer.tooLong }}</p>
          <p v-if="offer.cautions.length > 0" class="caution">{{ offer.cautions.join(' ') }}</p>
          <p v-if="offer.nearest" class="muted">{{ offer.nearest }}</p>
          <div ref="text"><ClauseText :clause="offer.clause" /></div>
        </template>
      </div>
    </dialog>
  </span>
</template>

<style scoped>
dialog {
  width: min(54rem, 94vw);
  padding: 1.1rem 1.2rem;
}
.top {
  gap: 0.6rem;
  margin-bottom: 0.6rem;
}
h2 {
  font-size: 1.3rem;
}
.body {
  max-height: calc(90vh - 7rem);
  padding-right: 0.8rem;
  overflow: hidden auto;
  user-select: text;
}
</style>
