<script setup lang="ts">
import { computed } from 'vue'
import { RULE_NAMES } from '@shared/game/words'
import { counted } from '@shared/input-error'
import { WITHHELD_SEED } from '@shared/workshop/workshop-parts'
import SolvedView from '../chart/SolvedView.vue'
import { useGame } from '../state/game'
import { useMarket } from '../state/market'
import GameEnd from './GameEnd.vue'
import GameSetup from './GameSetup.vue'
import RoundBids from './RoundBids.vue'
import RoundResult from './RoundResult.vue'

defineProps<{ paper: 'A4' | 'Letter' }>()
const market = useMarket()
const play = useGame()
const heading = computed(() => {
  const { stage, opened, rounds } = play.game!
  if (stage === 'end') return `After ${opened} of ${counted(rounds.length, 'round')}`
  const at = stage === 'bidding' ? opened : opened - 1
  return `Round ${at + 1} of ${rounds.length}: ${RULE_NAMES[rounds[at].rule]}`
})
</script>

<template>
  <div class="stack">
    <SolvedView v-if="!play.game" class="grow"><GameSetup :key="market.id" /></SolvedView>
    <div v-else-if="!play.room" class="card row">
      <p class="grow" role="alert">This market’s game cannot be played: {{ play.damage }}</p>
      <button @click="play.discard">New game</button>
    </div>
    <template v-else>
      <div class="row wrap">
        <h2 class="grow" aria-live="polite">{{ heading }}</h2>
        <span v-if="play.game.seed !== WITHHELD_SEED" class="muted small">Deal {{ play.game.seed }}</span>
        <button
          v-if="play.game.dealing === 'cards' && play.game.stage !== 'end'"
          @click="play.printCards(paper)"
        >
          Cards (PDF)
        </button>
        <template v-if="play.game.opened > 0">
          <button v-if="play.game.stage === 'end'" @click="play.exportLog">Bids (CSV)</button>
          <template v-if="play.game.opened < play.game.rounds.length">
            <button v-if="play.game.stage === 'end'" @click="play.advance">Play on</button>
            <button v-else @click="play.showResults">Results so far</button>
          </template>
        </template>
        <button @click="play.discard">New game</button>
      </div>
      <p v-if="play.isMarketEdited" class="caution small">
        The market has been edited. This game keeps the market as it was at the deal.
      </p>
      <RoundBids v-if="play.game.stage === 'bidding'" :key="market.id" :game="play.game" :room="play.room" />
      <RoundResult v-else-if="play.game.stage === 'result'" :game="play.game" :room="play.room" />
      <GameEnd v-else :game="play.game" :room="play.room" />
    </template>
  </div>
</template>
