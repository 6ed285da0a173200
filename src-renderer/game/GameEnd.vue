<script setup lang="ts">
import { computed } from 'vue'
import type { Objective } from '@shared/auction/instance'
import { Measures } from '@shared/explain/measures'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { Game } from '@shared/formats/game'
import { resultsOf, SIMULATED_GAMES, TAIL } from '@shared/game/results'
import type { Room } from '@shared/game/room'
import { RULE_NAMES } from '@shared/game/words'
import { counted } from '@shared/input-error'
import { useGame } from '../state/game'
import { look } from '../ui/appearance'
import BaseChart from '../ui/BaseChart.vue'
import FigureTable from '../ui/FigureTable.vue'
import { bidsOption, roomOption } from './end-charts'

const AXES: Objective[] = ['welfare', 'revenue']

const props = defineProps<{ game: Game; room: Room }>()
const play = useGame()
const words = computed(() => vocabularyOf(props.room.instance.organiser.side))
const results = computed(() => resultsOf(props.room, props.game))
const stayedOut = computed(() => results.value.reduce((sum, result) => sum + result.stayedOut, 0))
const shortRounds = computed(() => results.value.reduce((sum, result) => sum + result.shortRounds, 0))
const measures = computed(
  () =>
    new Measures(
      props.room.instance,
      { points: props.game.frontier, upperBounds: [], epsilon: 0 },
      play.style,
    ),
)
const bidsChart = computed(() => bidsOption(results.value, words.value.value, play.style, look.value))
const roomChart = computed(() =>
  roomOption(
    results.value.filter(({ isUnbounded }) => !isUnbounded),
    props.game.frontier,
    measures.value,
    look.value,
  ),
)
const regret = computed(() =>
  results.value.some(({ rule }) => rule === 'first-price') ? props.game.equilibrium?.regret : undefined,
)

const heads = computed(() => [
  'Rule',
  'Rounds',
  ...AXES.flatMap((axis) => [measures.value.name(axis), 'By the app', 'By chance']),
])
const amount = (total: number): string => play.style.money(measures.value.shown(total))
const rangeText = (range: number[]): string =>
  (measures.value.mustBuy ? [...range].reverse() : range).map(amount).join(' to ')
</script>

<template>
  <div class="stack grow scroll" tabindex="0" role="group" aria-label="Results of the game">
    <div class="charts">
      <section class="card stack" aria-label="Bids">
        <h2>
          The people’s bids
          <span v-if="stayedOut > 0" class="muted small">(stayed out {{ counted(stayedOut, 'time') }})</span>
        </h2>
        <BaseChart class="grow" :option="bidsChart" :label="`Bids against ${words.value}s, by rule`" />
      </section>
      <section class="card stack" aria-label="The room and the frontier">
        <h2>The room’s averages, with boxes for chance</h2>
        <BaseChart class="grow" :option="roomChart" label="The room’s averages beside the frontier" />
      </section>
    </div>
    <section class="card stack" aria-label="Averages">
      <FigureTable class="small" :heads="heads">
        <tr v-for="{ rule, rounds, room: played, app, chance, isUnbounded } in results" :key="rule">
          <th scope="row">{{ RULE_NAMES[rule] }}</th>
          <td>{{ rounds }}</td>
          <template v-for="axis in AXES" :key="axis">
            <td v-if="isUnbounded && axis === 'revenue'" colspan="3">No bound, with no ceiling</td>
            <template v-else
              ><td>
                <b>{{ amount(played[axis]) }}</b>
              </td>
              <td>{{ amount(app[axis]) }}</td>
              <td>{{ rangeText(chance[axis]) }}</td></template
            >
          </template>
        </tr>
      </FigureTable>
      <p class="muted small">
        <b>By the app:</b> the same {{ words.value }}s, had everyone bid their {{ words.value
        }}{{
          regret === undefined
            ? ''
            : `, or under first price the equilibrium (where other bids could gain at most ${play.style.percent(regret, 2)} of the payments)`
        }}. <b>By chance:</b> the middle {{ play.style.percent(1 - 2 * TAIL) }} of
        {{ play.style.count(SIMULATED_GAMES) }} simulated games of as many rounds, played that way on new
        {{ words.value }}s, for each figure alone. Each rule was dealt other {{ words.value }}s, so compare
        the room with the app, rule by rule: a gap there comes from how the room bid. The frontier is a
        long-run average, so a few rounds can land beyond it.
        <template v-if="measures.mustBuy"
          >Cost and spending are of what was bought{{
            shortRounds > 0 ? `; in ${counted(shortRounds, 'round')} the room left something unbought` : ''
          }}.</template
        >
      </p>
    </section>
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  flex: 1 0 16rem;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.7rem;
}
h2 span {
  font-weight: 400;
}
</style>
