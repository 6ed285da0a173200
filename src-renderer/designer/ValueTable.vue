<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue'
import { addValue, removeValue, setCells } from '@shared/design/edits'
import { typedNumeral, typedText } from '@shared/numbers/typed'
import { useMarket } from '../library/market'
import { pastedBlock, typedIn } from '../ui/events'
import GlossaryTerm from '../ui/GlossaryTerm.vue'
import VirtualGrid from '../ui/VirtualGrid.vue'

const props = defineProps<{ bidder: number; probabilities?: Float64Array }>()
const market = useMarket()
const grid = useTemplateRef<InstanceType<typeof VirtualGrid>>('grid')
const own = computed(() => market.draft.bidders[props.bidder])
/** A joint table settles the probabilities, so there are no weights to edit. */
const lists = computed(() => (market.draft.joint ? (['values'] as const) : (['values', 'weights'] as const)))
const problemAt = (row: number, column: number): string | undefined =>
  market.problemAt('bidders', props.bidder, lists.value[column], row)

function type(row: number, column: number, text: string): void {
  market.edit(
    setCells(market.draft, props.bidder, row, column, [[text]]),
    `cell ${props.bidder} ${row} ${column}`,
  )
}

function paste(event: ClipboardEvent, row: number, column: number): void {
  const block = pastedBlock(event)
  if (!block) return
  const hasHeadings =
    block.length > 1 && block[0].every((cell) => typedNumeral(cell, market.draft.decimalMark) === undefined)
  market.edit(setCells(market.draft, props.bidder, row, column, block.slice(Number(hasHeadings))))
}

async function add(): Promise<void> {
  market.edit(addValue(market.draft, props.bidder))
  await nextTick()
  await grid.value?.moveTo(own.value.values.length - 1, 0)
}
</script>

<template>
  <div class="stack">
    <VirtualGrid
      ref="grid"
      class="grow"
      :label="`Values of ${own.name}`"
      :rows="own.values.length"
      :columns="lists.length + 1"
      :cell-width="5"
      :row-height="2"
    >
      <template #head="{ column }">
        <GlossaryTerm v-if="lists[column] === 'weights'" class="heading" term="weight">Weight</GlossaryTerm>
        <span v-else class="heading">{{ column === 0 ? 'Value' : 'Probability' }}</span>
      </template>
      <template #default="{ row, column }">
        <input
          v-if="column < lists.length"
          type="text"
          :aria-label="`${column === 0 ? 'Value' : 'Weight'} ${row + 1}`"
          :value="typedText(own[lists[column]][row], market.draft.decimalMark)"
          :aria-invalid="Boolean(problemAt(row, column))"
          :title="problemAt(row, column)"
          @input="type(row, column, typedIn($event))"
          @paste="paste($event, row, column)"
          @keydown.enter.exact="row === own.values.length - 1 && add()"
        />
        <span v-else class="row chance">
          <span class="muted">{{ probabilities ? market.style.percent(probabilities[row]) : '–' }}</span>
          <button
            class="quiet"
            tabindex="-1"
            :aria-label="`Remove value ${row + 1}`"
            :disabled="own.values.length === 1"
            @click="market.edit(removeValue(market.draft, bidder, row))"
          >
            ✕
          </button>
        </span>
      </template>
    </VirtualGrid>
    <button @click="add">Add a value</button>
  </div>
</template>

<style scoped>
.heading {
  justify-self: end;
  padding-right: 0.6rem;
}
.chance {
  justify-self: end;
  gap: 0;
}
.chance button {
  flex: none;
  min-height: 1.7rem;
  padding: 0 0.35rem;
  color: var(--muted);
}
</style>
