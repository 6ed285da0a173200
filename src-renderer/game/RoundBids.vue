<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { Game } from '@shared/formats/game'
import { awaitedIn } from '@shared/game/game'
import type { Room } from '@shared/game/room'
import { rangesInWords, ruleInWords, stakeInWords } from '@shared/game/words'
import { counted } from '@shared/input-error'
import { useGame } from '../state/game'
import BidderBadge from '../ui/BidderBadge.vue'
import BidForm from './BidForm.vue'
import RuleInFull from './RuleInFull.vue'

const props = defineProps<{ game: Game; room: Room }>()
const play = useGame()
const bidders = computed(() => props.room.instance.bidders)
const words = computed(() => vocabularyOf(props.room.instance.organiser.side))
const round = computed(() => props.game.rounds[props.game.opened])
const awaited = computed(() => awaitedIn(props.game))
const next = computed(() => awaited.value.at(0))
const absent = computed(() => bidders.value.length - props.game.people.length)
/** Whose value is on the screen. It is never stored, so a restart shows nobody's. */
const looking = ref<number>()
watch(next, () => (looking.value = undefined), { flush: 'sync' })

// The prompt takes the focus, not its button: a second Enter must not show the next person's value.
const prompt = useTemplateRef<HTMLElement>('prompt')
watch(prompt, () => prompt.value?.focus())
/** Nor may the second half of a double click. */
const isDeliberate = ({ detail }: MouseEvent): boolean => detail < 2
</script>

<template>
  <section class="card stack grow scroll" aria-label="Bidding">
    <p>{{ ruleInWords(room, round.rule, play.style) }}</p>
    <template v-if="round.rule === 'chosen'">
      <p data-testid="terms">{{ play.terms }}</p>
      <RuleInFull />
    </template>
    <p class="muted small">
      {{ stakeInWords(room.instance) }}
      <template v-if="absent > 0">The app bids for {{ counted(absent, `other ${words.bidder}`) }}.</template>
    </p>
    <p class="muted small">{{ rangesInWords(room.instance, play.style) }}</p>
    <div class="stack turn" data-testid="turn">
      <template v-if="game.dealing === 'cards'">
        <p class="muted small">Hand out the cards. Collect every bid on paper before you type the first.</p>
        <div
          v-for="bidder in game.people"
          :key="bidder"
          class="row seat"
          role="group"
          :aria-label="bidders[bidder].name"
        >
          <BidderBadge class="grow" :bidders="bidders" :bidder="bidder" named />
          <BidForm v-if="awaited.includes(bidder)" :bidder="bidder" :is-next="bidder === next" />
          <template v-else>
            <span class="muted">Sealed</span>
            <button @click="play.bid(bidder, undefined)">Type it again</button>
          </template>
        </div>
      </template>
      <template v-else-if="next !== undefined && looking === next">
        <BidderBadge :bidders="bidders" :bidder="next" named />
        <p class="large">
          Your {{ words.value }} is
          <b data-testid="private-value">{{ play.style.price(room.valuesIn(round)[next]) }}</b>
        </p>
        <BidForm :bidder="next" is-next />
      </template>
      <template v-else-if="next !== undefined">
        <p ref="prompt" class="large" tabindex="-1">
          Pass the laptop to <b>{{ bidders[next].name }}</b>
        </p>
        <p class="muted small">Keep the screen from the others, and off the projector.</p>
        <button @click="isDeliberate($event) && (looking = next)">Show my {{ words.value }}</button>
      </template>
      <template v-if="next === undefined">
        <p ref="prompt" class="large" tabindex="-1">All bids are in</p>
        <button class="primary" @click="isDeliberate($event) && play.advance()">Open the bids</button>
        <p class="muted small">This shows everyone’s {{ words.value }} and bid in this round.</p>
      </template>
    </div>
  </section>
</template>

<style scoped>
.turn {
  align-items: center;
  width: min(100%, 38rem);
  margin: auto;
  text-align: center;
}
.seat {
  width: 100%;
}
.large {
  outline: none;
  font-size: 1.8rem;
}
</style>
