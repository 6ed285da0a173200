<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue'
import { chargeText } from '@shared/explain/thresholds'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import type { Game } from '@shared/formats/game'
import { seatsIn } from '@shared/game/results'
import type { Bid } from '@shared/auction/bids'
import type { Room } from '@shared/game/room'
import { awardInWords, drawInWords } from '@shared/game/words'
import { useGame } from '../state/game'
import BidderBadge from '../ui/BidderBadge.vue'
import FigureTable from '../ui/FigureTable.vue'
import RuleInFull from './RuleInFull.vue'

const MOST_WINNERS_NAMED = 3

const props = defineProps<{ game: Game; room: Room }>()
const play = useGame()
const instance = computed(() => props.room.instance)
const words = computed(() => vocabularyOf(instance.value.organiser.side))
const round = computed(() => props.game.rounds[props.game.opened - 1])
const seats = computed(() => seatsIn(props.room, round.value, props.game.people))
const heads = computed(() => {
  const { bidder, value } = words.value
  return [bidder, value, 'Bid', 'Result', 'Gain', `By bidding their ${value}`, 'Gain then'].map(capitalised)
})
const headline = computed(() => {
  const winners = seats.value.filter(({ award }) => award)
  if (winners.length === 0) return `${capitalised(words.value.noSale)}.`
  if (winners.length > MOST_WINNERS_NAMED) return `${winners.length} ${words.value.bidder}s win.`
  return winners
    .map(
      ({ bidder, award }) =>
        `${instance.value.bidders[bidder].name} ${awardInWords(instance.value, award, play.style)}.`,
    )
    .join(' ')
})

/** Bids that differ must not look like a tie. */
function bidText(bid: Bid): string {
  if (bid === null) return 'Stayed out'
  const text = chargeText(bid, play.style)
  const hasTwin = seats.value.some(
    (other) => other.bid !== null && other.bid !== bid && chargeText(other.bid, play.style) === text,
  )
  return hasTwin ? play.style.money(bid, 16) : text
}

const onward = useTemplateRef<HTMLElement>('onward')
onMounted(() => onward.value?.focus())
</script>

<template>
  <section class="card stack grow" aria-label="Result of the round">
    <p class="headline" role="status">{{ headline }}</p>
    <div class="scroll" tabindex="0" role="group" aria-label="Everyone’s bids">
      <FigureTable :heads="heads">
        <tr v-for="{ bidder, value, bid, award, gain, honest } in seats" :key="bidder">
          <th scope="row" class="name">
            <BidderBadge :bidders="instance.bidders" :bidder="bidder" named />
          </th>
          <td>{{ play.style.price(value) }}</td>
          <td>{{ bidText(bid) }}</td>
          <td :class="{ muted: !award }">{{ awardInWords(instance, award, play.style) }}</td>
          <td :class="{ error: gain < 0 }">
            <b>{{ play.style.money(gain) }}</b>
          </td>
          <template v-if="honest">
            <td :class="{ muted: !honest.award }">
              {{ awardInWords(instance, honest.award, play.style) }}
            </td>
            <td>
              <b>{{ play.style.money(honest.gain) }}</b>
            </td>
          </template>
          <td v-else colspan="2" class="muted">played by the app</td>
        </tr>
      </FigureTable>
      <template v-if="round.rule === 'chosen'">
        <p class="draw">{{ drawInWords(room, round, seats) }}</p>
        <RuleInFull />
      </template>
    </div>
    <div class="row">
      <p class="grow muted small">
        The last two columns change one person’s bid, and leave the others as they were.
        {{
          round.rule === 'first-price'
            ? `Under first price, a bid of one’s ${words.value} gains nothing even if it wins.`
            : `Under this rule, no bid gains more than a bid of one’s ${words.value}.`
        }}
      </p>
      <button ref="onward" class="primary" @click="play.advance">
        {{ game.opened < game.rounds.length ? 'Next round' : 'See the results' }}
      </button>
    </div>
  </section>
</template>

<style scoped>
.headline {
  font-size: 1.5rem;
  font-weight: 600;
}
.draw {
  margin-block: 0.5rem;
}
.name {
  max-width: 13rem;
}
</style>
