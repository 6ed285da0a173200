<script setup lang="ts">
import { computed, ref } from 'vue'
import { ownAmount } from '@shared/auction/instance'
import { whyNoFirstPrice } from '@shared/auction/first-price'
import { isNoCeiling } from '@shared/auction/purchase'
import { capitalised, vocabularyOf } from '@shared/auction/vocabulary'
import { GAME_RULES, MOST_ROUNDS, type Game, type GameRule } from '@shared/formats/game'
import { RULE_NAMES } from '@shared/game/words'
import { LIMITS } from '@shared/limits'
import { useFrontier } from '../state/frontier'
import { useGame } from '../state/game'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import BidderBadge from '../ui/BidderBadge.vue'
import NumberField from '../ui/NumberField.vue'

const ROUNDS_EACH = 2
const FIRST_PEOPLE = 6
const MOST_SEED = 999_999

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const play = useGame()
const words = computed(() => vocabularyOf(market.instance.organiser.side))
const noFirstPrice = computed(() => whyNoFirstPrice(market.instance))
const offered = computed(() => GAME_RULES.filter((rule) => rule !== 'first-price' || !noFirstPrice.value))

/** People can stay out and leave one supplier alone, so a game needs a real ceiling. */
function firstReserve(): number {
  const { instance, view } = market
  const todays = view.today?.reserve ?? ownAmount(instance)
  return isNoCeiling(instance, todays) ? Math.max(...instance.bidders.map(({ values }) => values[0])) : todays
}

const ticked = ref([...market.instance.bidders.keys()].slice(0, FIRST_PEOPLE))
const rules = ref(offered.value.flatMap((rule) => new Array<GameRule>(ROUNDS_EACH).fill(rule)))
const dealing = ref<Game['dealing']>('laptop')
const reserve = ref(firstReserve())
const seed = ref(1 + Math.floor(Math.random() * MOST_SEED))
const isDealing = ref(false)

const people = computed(() => [...market.instance.bidders.keys()].filter((at) => ticked.value.includes(at)))
const hasChosen = computed(() => rules.value.includes('chosen'))
const problem = computed(() => {
  if (people.value.length === 0) return `Tick at least one ${words.value.bidder}.`
  if (!Number.isInteger(seed.value) || seed.value > MOST_SEED)
    return `The deal is a whole number up to ${market.style.count(MOST_SEED)}.`
  if (reserve.value > LIMITS.largestValue) return `The ${words.value.reserve} is too large.`
  if (isNoCeiling(market.instance, reserve.value))
    return 'Give a real ceiling: it is the price when only one supplier bids.'
  if (rules.value.includes('first-price') && noFirstPrice.value)
    return 'Choose another rule than first price.'
  if (solved.isStale || (hasChosen.value && selection.isRefining)) return 'Waiting for the frontier…'
  return hasChosen.value ? selection.problem : undefined
})

async function start(): Promise<void> {
  const { name, mechanism } = selection.selected!
  isDealing.value = true
  await play
    .start({
      seed: seed.value,
      market: { ...market.instance.file },
      frontier: solved.frontier!.points,
      people: people.value,
      dealing: dealing.value,
      reserve: reserve.value,
      chosen: hasChosen.value ? { name: name.slice(0, LIMITS.nameLength), mechanism } : undefined,
      rules: [...rules.value],
    })
    .finally(() => (isDealing.value = false))
}
</script>

<template>
  <div class="grow setup">
    <section class="card stack" aria-label="People">
      <h2>Who is in the room?</h2>
      <div class="stack scroll list">
        <label v-for="({ name }, bidder) in market.instance.bidders" :key="bidder" class="row">
          <input v-model="ticked" type="checkbox" :value="bidder" :aria-label="name" />
          <BidderBadge :bidders="market.instance.bidders" :bidder="bidder" named />
        </label>
      </div>
      <p class="muted small">
        The app plays the others. It bids their {{ words.value
        }}{{ noFirstPrice ? '' : ', or under first price the equilibrium' }}.
      </p>
    </section>
    <section class="card stack" aria-label="Rounds">
      <h2>The rounds</h2>
      <div class="stack scroll list">
        <div v-for="(_, at) in rules" :key="at" class="row">
          <span class="muted number">{{ at + 1 }}</span>
          <select v-model="rules[at]" class="grow" :aria-label="`Rule of round ${at + 1}`">
            <option v-for="rule in offered" :key="rule" :value="rule">{{ RULE_NAMES[rule] }}</option>
          </select>
          <button
            class="quiet"
            :aria-label="`Remove round ${at + 1}`"
            :disabled="rules.length === 1"
            @click="rules.splice(at, 1)"
          >
            ×
          </button>
        </div>
      </div>
      <button :disabled="rules.length >= MOST_ROUNDS" @click="rules.push(rules.at(-1)!)">Add a round</button>
      <p class="muted small">
        The chosen rule is the one selected in Explore: {{ selection.selected?.name }}.
      </p>
      <p v-if="noFirstPrice" class="muted small">{{ noFirstPrice }}</p>
    </section>
    <section class="card stack scroll" aria-label="Dealing">
      <h2>Private {{ words.value }}s</h2>
      <label class="field">
        Dealt
        <select v-model="dealing" aria-label="Dealt">
          <option value="laptop">By passing the laptop</option>
          <option value="cards">On printed cards</option>
        </select>
      </label>
      <label class="field">
        {{ capitalised(words.reserve) }} under {{ noFirstPrice ? '' : 'first and' }} second price:
        {{ market.style.price(reserve) }}
        <NumberField
          v-model="reserve"
          :is-share="market.draft.currency === '%'"
          :label="capitalised(words.reserve)"
        />
      </label>
      <label class="field">Deal <NumberField v-model="seed" label="Deal" /></label>
      <p class="muted small">
        Each round draws new {{ words.value }}s from this market. With the same market and rounds, the same
        number deals the same {{ words.value }}s.
      </p>
      <button class="primary" :disabled="isDealing || Boolean(problem)" @click="start">
        {{ isDealing ? 'Dealing…' : 'Start the game' }}
      </button>
      <p v-if="problem" class="small" role="status">{{ problem }}</p>
    </section>
  </div>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(3, minmax(0, 1fr));
  gap: 0.7rem;
}
.list {
  gap: 0.3rem;
  padding: 3px;
}
.number {
  width: 1.3rem;
}
</style>
