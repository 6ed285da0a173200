<script setup lang="ts">
import { computed } from 'vue'
import { inFileOrder, type Instance } from '@shared/auction/instance'
import { kindsOf } from '@shared/auction/kinds'
import { insightOf } from '@shared/explain/insight'
import { termsInWords } from '@shared/explain/terms'
import { capitalised, vocabularyOf } from '@shared/explain/vocabulary'
import type { NumberStyle } from '@shared/numbers/display'
import { quotients } from '@shared/numbers/exact'
import BidderBadge from '../ui/BidderBadge.vue'
import { bidderColour } from '../ui/palette'

const MOST_LISTED = 12
const props = defineProps<{ instance: Instance; numbers: NumberStyle }>()

const words = vocabularyOf(props.instance.organiser.side)

const rows = computed(() =>
  kindsOf(props.instance).map((kind) => {
    const { numbers, instance } = props
    const [bidder, own] = [kind[0], instance.bidders[kind[0]]]
    const [values, weights, { totalWeight }] = [
      inFileOrder(instance, own.values),
      inFileOrder(instance, own.weights),
      own,
    ]
    const probabilities = [...quotients(weights, totalWeight)]
    const top = Math.max(...probabilities)
    const listed = values.map(
      (value, at) => `${numbers.price(value)} (${numbers.percent(probabilities[at])})`,
    )
    const range = `${numbers.count(values.length)} ${words.value}s from ${numbers.price(values[0])} to ${numbers.price(values.at(-1)!)}`
    return {
      kind,
      bars: probabilities
        .map((probability, at) => `M${at + 0.08} 1V${1 - probability / top}H${at + 0.92}V1Z`)
        .join(''),
      count: values.length,
      text: values.length <= MOST_LISTED ? listed.join(', ') : range,
      mean: numbers.money(insightOf(props.instance, bidder).mean),
    }
  }),
)
</script>

<template>
  <p class="lead-in">
    {{ termsInWords(instance, numbers) }}
    <template v-if="instance.bidders.length > 1">{{
      instance.joint
        ? `The ${words.bidder}s’ ${words.value}s are correlated; each one’s own distribution is shown.`
        : `The ${words.bidder}s’ ${words.value}s are independent.`
    }}</template>
  </p>
  <table class="figures">
    <thead>
      <tr>
        <th>{{ capitalised(words.bidder) }}</th>
        <th class="values">{{ capitalised(words.value) }}s (probability)</th>
        <th>Shape</th>
        <th>Mean</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ kind, bars, count, text, mean } in rows" :key="kind[0]">
        <th class="name">
          <div v-for="bidder in kind" :key="bidder">
            <BidderBadge :bidders="instance.bidders" :bidder="bidder" named />
          </div>
        </th>
        <td class="values">{{ kind.length > 1 ? 'Each: ' : '' }}{{ text }}</td>
        <td>
          <svg :viewBox="`0 0 ${count} 1`" preserveAspectRatio="none">
            <path :d="bars" :fill="bidderColour(kind[0])" />
          </svg>
        </td>
        <td class="mean">{{ mean }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.name {
  width: 36%;
}
table.figures .values {
  padding-left: 1rem;
  text-align: left;
}
.mean {
  white-space: nowrap;
}
svg {
  width: 6rem;
  height: 2rem;
  vertical-align: middle;
}
</style>
