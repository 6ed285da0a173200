<script setup lang="ts">
// What each step of complexity buys, for the question that was asked.
import { computed } from 'vue'
import { drawnIn, placesDiffer } from '@shared/auction/draw'
import { gapTo } from '@shared/auction/frontier'
import { kindsOf } from '@shared/auction/kinds'
import { leadOf } from '@shared/auction/purchase'
import type { Rule, SimpleTerms } from '@shared/auction/rule'
import type { Measured } from '@shared/explain/measures'
import { unboughtText } from '@shared/explain/purchase-words'
import { familyName } from '@shared/explain/simple-words'
import { vocabularyOf } from '@shared/auction/vocabulary'
import ClauseDialog from '../figures/ClauseDialog.vue'
import { useAdvice } from '../state/advice'
import { useBaseline } from '../state/baseline'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'
import { useSimpleFrontiers } from '../state/simple-frontiers'
import { useToday } from '../state/today'
import FigureTable from '../ui/FigureTable.vue'
import TermsForm from './TermsForm.vue'

const DIGITS = 4
const FEW_VALUES = 40
const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const frontiers = useSimpleFrontiers()
const advice = useAdvice()
const words = computed(() => vocabularyOf(solved.instance.organiser.side))
const hasKinds = computed(() => kindsOf(solved.instance).length > 1)
const today = useToday()
const baseline = useBaseline()
/** The total that the question makes the most of. */
const axis = computed(() => (selection.floor?.axis === 'revenue' ? 'welfare' : 'revenue'))
const termsIn = (rule: Rule): SimpleTerms | undefined =>
  rule.kind === 'simple' ? { reserves: rule.reserves, credits: rule.credits } : undefined
const terms = computed(() => termsIn(selection.selected!.mechanism[0].rule))

const rows = computed(() => {
  const { choice, simple } = market.view
  const hasTerms = choice.kind === 'terms'
  const plain = termsIn(today.rule)
  const steps: { name: string; point?: Measured; isOn: boolean; isFixed?: boolean; choose(): void }[] = [
    {
      name: `Today: ${today.format}`,
      point: baseline.point,
      // Without a ceiling it has no terms that could be shown or put in a clause.
      isFixed: !plain || baseline.hasNoCeiling,
      isOn: hasTerms && JSON.stringify(terms.value) === JSON.stringify(plain),
      choose: () => selection.chooseTerms(plain!, { simple: undefined }),
    },
    ...selection.ladder.slice(0, hasKinds.value ? undefined : 1).map(({ family, auction }) => ({
      name: familyName(family, solved.instance),
      point: auction,
      isOn: !hasTerms && simple === family,
      choose: () => selection.chooseFamily(family),
    })),
    {
      name: 'Any rule',
      point: selection.general,
      isOn: !hasTerms && !simple,
      choose: () => selection.chooseFamily(),
    },
  ]
  const points = steps.map(({ point }) => point && solved.measures!.real(point))
  return steps.map((step, at) => {
    const point = points[at]
    const below = points.slice(0, at).reverse().find(Boolean)
    const gain = point && below && leadOf(point, below, axis.value)
    return {
      ...step,
      total: point && advice.words.figure(point, axis.value, DIGITS),
      unbought: point?.purchase && unboughtText(point.purchase, market.style),
      gain: gain === undefined ? '' : advice.words.gain(gain),
    }
  })
})

const notes = computed(() => {
  const { instance, frontier, measures } = solved
  const { family, isComplete } = selection.ladder.at(hasKinds.value ? -1 : 0)!
  const epsilon = gapTo(frontier!, frontiers.families![family].points)
  const { value, bidder } = words.value
  const differ = drawnIn(instance).some((kind) =>
    selection.selected!.mechanism.some(({ rule }) => placesDiffer(instance, rule, kind)),
  )
  return [
    !today.isTruthful && 'All rows after today’s pay or charge thresholds, not bids.',
    !selection.floor &&
      selection.choice.kind !== 'lambda' &&
      selection.general!.revenue < frontier!.points[0].revenue &&
      'Each simple rule has at least the welfare of the point chosen; rounded terms may not.',
    Number.isFinite(epsilon) &&
      `Proved: for any truthful auction, a rule with ${familyName(family, instance).toLowerCase()} comes within ${measures!.margin(epsilon)} on both counts at once.`,
    !isComplete && 'Their terms were searched locally, so better ones may exist.',
    Math.max(...instance.shape) <= FEW_VALUES &&
      `Part of the last step comes only from prices sitting on the few listed ${value}s, which real bids would miss.`,
    differ &&
      `This rule gives like ${bidder}s’ places different terms, dealt at random. The simple rules give a kind one set.`,
  ]
    .filter(Boolean)
    .join(' ')
})
</script>

<template>
  <section class="card stack" aria-label="Simpler rules">
    <div class="row">
      <h2 class="grow">Simpler rules</h2>
      <ClauseDialog />
    </div>
    <div v-if="frontiers.failure" class="row small">
      <p class="grow error">{{ frontiers.failure }}</p>
      <button @click="frontiers.searchAgain">Try again</button>
    </div>
    <p v-else-if="selection.ladder.length === 0" class="small muted">Searching…</p>
    <template v-else>
      <FigureTable
        class="small"
        :heads="['Rule', solved.measures!.name(axis), solved.measures!.mustBuy ? 'Saves' : 'Adds']"
      >
        <tr v-for="{ name, total, unbought, gain, isOn, isFixed, choose } in rows" :key="name">
          <th scope="row">
            <template v-if="isFixed">{{ name }}</template>
            <button v-else class="quiet" :aria-pressed="isOn" :disabled="!total" @click="choose">
              {{ name }}
            </button>
          </th>
          <td v-if="!total" colspan="2" class="muted">
            {{ !isFixed ? 'misses the floor' : today.failure ? 'failed' : '…' }}
          </td>
          <template v-else>
            <td>
              {{ total }}
              <div v-if="unbought" class="muted">{{ unbought }}</div>
            </td>
            <td>{{ gain }}</td>
          </template>
        </tr>
      </FigureTable>
      <TermsForm v-if="terms" :terms="terms" />
      <p class="muted small">{{ notes }}</p>
    </template>
  </section>
</template>

<style scoped>
table.figures tbody :is(th, td) {
  padding-block: 0.05rem;
}
td {
  white-space: nowrap;
}
th button {
  min-height: 1.6rem;
  margin-left: -0.3rem;
  padding: 0 0.3rem;
  color: var(--accent);
  text-align: left;
  white-space: normal;
  overflow-wrap: normal;
}
</style>
