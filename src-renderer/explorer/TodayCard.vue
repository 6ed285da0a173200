<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { inFileOrder } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { isNoCeiling } from '@shared/auction/purchase'
import { groupName } from '@shared/clause/drafting'
import { meanBid } from '@shared/explain/first-price-words'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { useBaseline } from '../state/baseline'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useToday } from '../state/today'
import BidCurves from '../ui/BidCurves.vue'
import { typedIn } from '../ui/events'
import NumberField from '../ui/NumberField.vue'

const MOST_DRAWN = 400
const market = useMarket()
const solved = useFrontier()
const today = useToday()
const baseline = useBaseline()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
const isOpen = ref(false)
const words = computed(() => vocabularyOf(solved.instance.organiser.side))
const format = computed(() => market.view.today?.format ?? 'second-price')
const isShare = computed(() => market.draft.currency === '%')

const curves = computed(() =>
  kindsOf(solved.instance).map((kind) => {
    const { values } = solved.instance.bidders[kind[0]]
    const own = today.equilibrium?.strategies[kind[0]] ?? []
    const points = own.flatMap((bids, at) =>
      bids.length > 0 && at % Math.ceil(own.length / MOST_DRAWN) === 0 ? [[values[at], meanBid(bids)!]] : [],
    )
    return {
      name: groupName(solved.instance, kind),
      points: inFileOrder(solved.instance, points).filter(([, bid]) => !isNoCeiling(solved.instance, bid)),
      colour: kind[0],
    }
  }),
)

function setReserve(reserve: number): void {
  market.setView({
    today: { format: format.value, reserve: reserve === today.ownValue ? undefined : reserve },
  })
}

function showBids(): void {
  isOpen.value = true
  dialog.value?.showModal()
}
</script>

<template>
  <section class="card stack" aria-label="What we do today">
    <h2>What we do today</h2>
    <div class="row wrap small">
      <select
        aria-label="Today’s auction"
        :value="format"
        @change="
          market.setView({ today: { ...market.view.today, format: typedIn($event) as typeof format } })
        "
      >
        <option value="second-price">Second price</option>
        <option value="first-price">First price</option>
      </select>
      <label class="row">
        {{ capitalised(words.reserve) }}{{ isShare ? ', %' : '' }}
        <NumberField
          :label="`Today’s ${words.reserve}`"
          :model-value="today.reserve"
          :none="solved.measures?.mustBuy ? today.ownValue : undefined"
          :is-share="isShare"
          @update:model-value="setReserve"
        />
      </label>
    </div>
    <p v-if="today.failure" class="error small">{{ today.failure }}</p>
    <p v-if="today.notes.length > 0" class="muted small">{{ today.notes.join(' ') }}</p>
    <button v-if="!today.isTruthful" :disabled="!today.equilibrium || baseline.isUnbounded" @click="showBids">
      How they bid
    </button>
    <dialog ref="dialog" class="card" aria-label="Bids under first price" @close="isOpen = false">
      <div v-if="isOpen" class="stack">
        <div class="row">
          <h2 class="grow">Bids under first price</h2>
          <button @click="dialog?.close()">Close</button>
        </div>
        <BidCurves
          class="curves"
          :curves="curves"
          :value-name="capitalised(words.value)"
          :numbers="market.style"
        />
        <p class="muted small">
          The lines give the average bid for each {{ words.value }}. A {{ words.value }} worse than the
          {{ words.reserve }} stays out.
        </p>
      </div>
    </dialog>
  </section>
</template>

<style scoped>
dialog {
  width: min(52rem, 92vw);
}
.curves {
  height: min(28rem, 66vh);
}
</style>
