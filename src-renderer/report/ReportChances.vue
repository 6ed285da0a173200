<script setup lang="ts">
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

/** A smaller change in a chance is not worth a word. */
const SLIGHT = 0.0005
const props = defineProps<{
  instance: Instance
  mechanism: Mechanism
  today: Report['today']
  numbers: NumberStyle
}>()
const { instance, mechanism, today, numbers } = props
const { lots, organiser } = instance
const words = vocabularyOf(organiser.side)
const { bidders, noSale } = statisticsOf(instance, mechanism, drawnIn(instance))
const sum = (chances: number[]): number => chances.reduce((all, chance) => all + chance, 0)
const shown = (chance: number): string => numbers.percent(Math.max(0, withoutRounding(chance, 1)))
const rows = [
  ...kindsOf(instance).map((kind) => ({
    name: groupName(instance, kind) + (kind.length > 1 ? ', each' : ''),
    before: sum(kind.map((at) => today.winChances[at])) / kind.length,
    after: bidders[kind[0]].winChance,
  })),
  {
    name:
      lots.count === 1
        ? capitalised(words.noSale)
        : `A ${lotNoun(lots)} is left ${words.untraded} (share of all ${lots.count})`,
    before: 1 - sum(today.winChances) / lots.count,
    after: noSale / lots.count,
  },
]
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th>Chance of winning, in the model</th>
        <th>Today</th>
        <th>This rule</th>
        <th>Change</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name, before, after }, at) in rows" :key="at">
        <td>{{ name }}</td>
        <td>{{ shown(before) }}</td>
        <td>{{ shown(after) }}</td>
        <td>
          {{
            Math.abs(after - before) < SLIGHT
              ? 'about as often'
              : after > before
                ? 'more often'
                : 'less often'
          }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th + th,
td + td {
  white-space: nowrap;
}
</style>
