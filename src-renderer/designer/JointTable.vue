<script setup lang="ts">
// The joint distribution as a heat map, with its marginals on the edges. Editable when the draft has a joint table.
import { max } from 'd3-array'
import { computed, useTemplateRef } from 'vue'
import { inFileOrder } from '@shared/auction/instance'
import { probabilitiesOf } from '@shared/design/compile'
import { shapeOf } from '@shared/design/draft'
import { setJointCells } from '@shared/design/edits'
import { profileAt, sizeOf } from '@shared/explain/slice'
import { flatIndexOf } from '@shared/grids/profiles'
import { counted, InputError } from '@shared/input-error'
import { quotients } from '@shared/numbers/exact'
import { typedText } from '@shared/numbers/typed'
import SlicePicker from '../matrix/SlicePicker.vue'
import { useMarket } from '../state/market'
import { onTravel } from '../state/on-travel'
import { useCursor } from '../state/use-cursor'
import BidderBadge from '../ui/BidderBadge.vue'
import { amountWidth } from '../ui/text-width'
import { findChangedProfile } from './changed-part'
import PasteNote from './PasteNote.vue'
import SheetGrid from './SheetGrid.vue'
import { marginalsOf } from './use-marginals'

const market = useMarket()
const joint = computed(() => market.draft.joint)
/** Costs rise here, as they do in the draft. */
const bidders = computed(() => {
  const { draft, instance } = market
  if (joint.value) return draft.bidders
  return instance.bidders.map(({ name, values }) => ({ name, values: inFileOrder(instance, values) }))
})
const shape = computed(() => (joint.value ? shapeOf(market.draft) : market.instance.shape))
const { axes, cell, profile } = useCursor(() => shape.value)
const size = computed(() => sizeOf(shape.value, axes.value))

const sheet = useTemplateRef<InstanceType<typeof SheetGrid>>('sheet')
const note = useTemplateRef('note')
onTravel(({ from, to }) => {
  const changed = findChangedProfile(from.draft, to.draft)
  if (!changed) return
  profile.value = changed
  void sheet.value?.show(cell.value)
})

const probabilities = computed(() => {
  const { instance, draft } = market
  if (joint.value) return probabilitiesOf(joint.value, draft.decimalMark)
  return instance.joint ? quotients(inFileOrder(instance, instance.joint), instance.totalWeight) : undefined
})
const marginals = computed(() => {
  if (joint.value) return probabilities.value && marginalsOf(shape.value, probabilities.value)
  return market.instance.bidders.map(({ weights, totalWeight }) =>
    quotients(inFileOrder(market.instance, weights), totalWeight),
  )
})
const hottest = computed(() =>
  probabilities.value
    ? max(probabilities.value)!
    : (marginals.value?.reduce((product, own) => product * max(own)!, 1) ?? 1),
)

const indexAt = (row: number, column: number): number =>
  flatIndexOf(shape.value, profileAt(axes.value, row, column))
const problemAt = (row: number, column: number): string | undefined =>
  market.problemAt('joint', ...profileAt(axes.value, row, column))

function probabilityAt(row: number, column: number): number {
  if (probabilities.value) return probabilities.value[indexAt(row, column)]
  if (joint.value) return 0
  return profileAt(axes.value, row, column).reduce(
    (product, position, bidder) => product * marginals.value![bidder][position],
    1,
  )
}

function valueText(bidder: number, position: number): string {
  const value = bidders.value[bidder].values[position]
  return joint.value ? typedText(value, market.draft.decimalMark) : market.style.money(Number(value))
}

function marginalText(bidder: number, position: number): string {
  return marginals.value ? market.style.percent(marginals.value[bidder][position]) : '–'
}

const chanceText = (chance: number): string =>
  chance > 0 && chance < 1e-4 ? '≈ 0' : market.style.percent(chance, 2)
const textAt = (row: number, column: number): string =>
  typedText(joint.value![indexAt(row, column)], market.draft.decimalMark)

/** The cells are set in smaller type than a rem. */
const SMALL = 0.87
const valuesWidth = (bidder: number): number =>
  amountWidth(bidders.value[bidder].values.map((_, at) => valueText(bidder, at)))
const marginalsWidth = (bidder: number): number =>
  amountWidth(bidders.value[bidder].values.map((_, at) => marginalText(bidder, at)))
const weightsWidth = computed(() => amountWidth(joint.value?.map(String) ?? []))
const cellWidth = computed(() => {
  const bidder = axes.value.columnBidder ?? 0
  return Math.max(3.9, SMALL * weightsWidth.value + 1, valuesWidth(bidder), SMALL * marginalsWidth(bidder))
})
const edgeWidth = computed(() => {
  const { rowBidder } = axes.value
  return Math.max(8, SMALL * (valuesWidth(rowBidder) + marginalsWidth(rowBidder)) + 1.6)
})

/** An emptied cell is a combination that never occurs. */
function write(row: number, column: number, block: string[][]): void {
  const cells = block.flatMap((line, down) =>
    line.map((text, right): [number, string] => [indexAt(row + down, column + right), text || '0']),
  )
  market.edit(setJointCells(market.draft, cells))
}

function paste(row: number, column: number, block: string[][]): void {
  const [rows, columns] = size.value
  if (row + block.length > rows || block.some(({ length }) => column + length > columns)) {
    throw new InputError(
      `The pasted block does not fit from this cell. Add ${market.words.value}s first, or import it as a joint table.`,
    )
  }
  write(row, column, block)
  const kept: [number, number][] = []
  for (let down = 0; down < rows; down++)
    for (let right = 0; right < columns; right++)
      if (block[down - row]?.[right - column] === undefined) kept.push([indexAt(down, right), 0])
  if (kept.length === 0) return
  const where = shape.value.length > 2 ? ' of this slice' : ''
  const action = { label: 'Set the rest to 0', run: () => market.edit(setJointCells(market.draft, kept)) }
  const pasted = counted(rows * columns - kept.length, 'weight')
  note.value!.show(`Pasted ${pasted}, and kept the other ${kept.length}${where}.`, action)
}
</script>

<template>
  <div class="stack">
    <SlicePicker
      v-model="axes"
      :side="joint ? market.draft.side : market.instance.organiser.side"
      :bidders="bidders"
      :shape="shape"
      :value-text="valueText"
    />
    <SheetGrid
      ref="sheet"
      v-model:active="cell"
      class="grow joint"
      label="Joint table"
      :rows="size[0]"
      :columns="size[1]"
      :editable-columns="joint ? size[1] : 0"
      :text-at="textAt"
      :problem-at="problemAt"
      :label-at="(row, column) => `Weight in row ${row + 1}, column ${column + 1}`"
      :cell-width="cellWidth"
      :max-cell-width="10"
      :row-height="2"
      :max-row-height="4"
      :edge-width="edgeWidth"
      :head-height="2.8"
      :hint-at="(row, column) => `Probability ${market.style.percent(probabilityAt(row, column))}`"
      @write="write"
      @paste-block="paste"
    >
      <template #corner>
        <span class="small"
          ><BidderBadge :bidders="bidders" :bidder="axes.rowBidder" /> ↓
          <BidderBadge :bidders="bidders" :bidder="axes.columnBidder ?? 0" /> →</span
        >
      </template>
      <template #head="{ column }">
        <span v-if="axes.columnBidder === undefined">Weight</span>
        <span v-else class="top clip"
          >{{ valueText(axes.columnBidder, column)
          }}<span class="muted marginal">{{ marginalText(axes.columnBidder, column) }}</span></span
        >
      </template>
      <template #edge="{ row }">
        <span class="row side small"
          ><span class="clip">{{ valueText(axes.rowBidder, row) }}</span
          ><span class="muted marginal">{{ marginalText(axes.rowBidder, row) }}</span></span
        >
      </template>
      <template #default="{ row, column }">
        <div
          class="heat small"
          :style="{
            background: `color-mix(in srgb, var(--accent) ${40 * Math.sqrt(probabilityAt(row, column) / hottest)}%, var(--surface))`,
          }"
        >
          <template v-if="!joint">{{ chanceText(probabilityAt(row, column)) }}</template>
        </div>
      </template>
    </SheetGrid>
    <PasteNote ref="note" :subject="() => [joint, axes.rowBidder, axes.columnBidder, indexAt(0, 0)]" />
  </div>
</template>

<style scoped>
.joint :deep(input) {
  font-size: 0.87rem;
}
.top {
  max-width: 100%;
  text-align: center;
}
.side {
  justify-content: space-between;
  width: 100%;
  padding: 0 0.5rem;
}
.marginal {
  display: block;
  font-size: 0.8rem;
  font-weight: 400;
}
.heat {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  place-items: center;
  width: 100%;
  height: 100%;
}
</style>
