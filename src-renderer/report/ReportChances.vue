<script setup lang="ts">
import { mean, sum } from 'd3-array'
import type { Report } from '@shared/api'
import { drawnIn } from '@shared/auction/draw'
import type { Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import type { Mechanism } from '@shared/auction/rule'
import { groupName } from '@shared/clause/drafting'
import { lotNoun } from '@shared/explain/lot-words'
import { withoutRounding } from '@shared/numbers/closeness'
import { statisticsOf } from '@shared/explain/statistics'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import FigureTable from '../ui/FigureTable.vue'

/** A smaller change in a chance is not worth a word. */
const SLIGHT = 0.0005
const { instance, mechanism, today, numbers } = defineProps<{
  instance: Instance
  mechanism: Mechanism
  today: Report['today']
  numbers: NumberStyle
}>()
const { lots, organiser } = instance
const words = vocabularyOf(organiser.side)
const { bidders, noSale } = statisticsOf(instance, mechanism, drawnIn(instance))
const shown = (chance: number): string => numbers.percent(Math.max(0, withoutRounding(chance, 1)))
const emptyName =
  lots.count === 1
    ? capitalised(words.noSale)
    : `A ${lotNoun(lots)} is left ${words.untraded} (share of all ${lots.count})`

function row(name: string, before: number, after: number): string[] {
  const change = Math.abs(after - before) < SLIGHT ? 'about as' : after > before ? 'more' : 'less'
  return [name, shown(before), shown(after), `${change} often`]
}

const rows = kindsOf(instance).map((kind) => {
  const name = groupName(instance, kind) + (kind.length > 1 ? ', each' : '')
  const before = mean(kind, (at) => today.winChances[at])!
  return row(name, before, bidders[kind[0]].winChance)
})
rows.push(row(emptyName, 1 - sum(today.winChances) / lots.count, noSale / lots.count))
</script>

<template>
  <FigureTable :heads="['Chance of winning, in the model', 'Today', 'This rule', 'Change']" :rows="rows" />
</template>

<style scoped>
:deep(tr > * + *) {
  white-space: nowrap;
}
</style>
