<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import type { Mechanism } from '@shared/auction/rule'
import { hasSizes } from '@shared/explain/lot-words'
import { gainByBid, honestGain } from '@shared/explain/play'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { useMarket } from '../state/market'
import { look, palette, rem } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import { line, valueAxis, type EChartsOption } from '../ui/echarts'
import { shortName } from '../ui/name-parts'
import { bidderColour } from '../ui/palette'

const props = defineProps<{ instance: Instance; mechanism: Mechanism; bids: number[]; deal: number[] }>()
const market = useMarket()
const names = computed(() => props.instance.bidders.map(({ name }) => name))
const chosen = ref(0)
const bidder = computed(() => Math.min(chosen.value, props.bids.length - 1))
const placed = computed(() => props.deal.map((holder) => props.bids[holder]))
const place = computed(() => props.deal.indexOf(bidder.value))
const steps = computed(() => gainByBid(props.instance, props.mechanism, placed.value, place.value))
const value = computed(() => props.bids[bidder.value])
const honest = computed(() => honestGain(props.instance, props.mechanism, placed.value, place.value))
const premise = computed(() => {
  const { lots, organiser } = props.instance
  const thing = isOneItem(lots) ? 'the item' : hasSizes(lots) ? 'a size of 1' : 'a unit'
  return `If ${thing} ${vocabularyOf(organiser.side).isWorth} ${market.style.price(value.value)}`
})

const option = computed((): EChartsOption => {
  const format = (amount: number): string => market.style.money(amount)
  const { values } = props.instance.bidders[bidder.value]
  const end = 1.2 * Math.max(value.value, values[0], values.at(-1)!, steps.value.at(-1)!.bid) || 1
  const data = [...steps.value.map(({ bid, gain }) => [bid, gain]), [end, steps.value.at(-1)!.gain]]
  const label = {
    show: true,
    position: 'top',
    formatter: `true ${vocabularyOf(props.instance.organiser.side).value}`,
    color: palette.value.ink,
    fontSize: 0.87 * rem.value,
  } as const
  return {
    grid: { left: 2, right: 1.2 * rem.value, top: 0.6 * rem.value, bottom: 2, outerBoundsMode: 'same' },
    xAxis: valueAxis(look.value, 'Bid', format, { splitNumber: 4, max: Number(end.toPrecision(2)) }),
    yAxis: valueAxis(look.value, 'Gain', format, { splitNumber: 3, boundaryGap: ['15%', '25%'] }),
    series: [
      { ...line(data, { width: 3, color: bidderColour(bidder.value) }), step: 'end' },
      {
        type: 'scatter',
        data: [[value.value, honest.value]],
        symbolSize: 0.9 * rem.value,
        color: palette.value.highlight,
        itemStyle: { opacity: 1 },
        label,
        silent: true,
      },
    ],
  }
})
</script>

<template>
  <section class="card stack" aria-label="Gain by bid">
    <div class="row">
      <h2 class="grow">Would another bid pay?</h2>
      <select v-model="chosen" aria-label="Whose gain">
        <option v-for="({ name }, at) in instance.bidders" :key="at" :value="at">
          {{ shortName(name, names, 22) }}
        </option>
      </select>
    </div>
    <p class="small">
      {{ premise }}, bidding that gains {{ market.style.money(honest) }}. No other bid gains more.
    </p>
    <BaseChart class="grow" :option="option" label="The gain from each possible bid" />
  </section>
</template>

<style scoped>
select {
  max-width: 13rem;
}
</style>
