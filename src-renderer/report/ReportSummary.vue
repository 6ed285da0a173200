<script setup lang="ts">
// The first page, for someone who was not in the room.
import { onMounted, useTemplateRef } from 'vue'
import { printableArea } from '@shared/api/paper'
import { pitfallsOf } from '@shared/clause/pitfalls'
import { termsInWords } from '@shared/explain/terms'
import { vocabularyOf } from '@shared/auction/vocabulary'
import { counted } from '@shared/input-error'
import { areBrief } from './brief'
import type { Findings } from './findings'
import ReportChances from './ReportChances.vue'
import ReportGains from './ReportGains.vue'

/** The type shrinks this far to keep to one page, and then runs on. */
const ZOOMS = [1, 0.96, 0.92, 0.88, 0.84, 0.8]
const props = defineProps<Findings>()
const { name, mechanism, outlook, question, locale, paper, today, instance: file } = props.report
const words = vocabularyOf(props.instance.organiser.side)

const pitfalls = pitfallsOf(props.instance, mechanism, today.winChances, props.measures.style)
const page = useTemplateRef<HTMLElement>('sheet')
const content = useTemplateRef<HTMLElement>('inner')
onMounted(() => {
  const { width, height } = printableArea(paper)
  page.value!.style.width = `${width}px`
  for (const zoom of ZOOMS) {
    content.value!.style.setProperty('zoom', String(zoom))
    if (page.value!.offsetHeight <= 0.98 * height) break
  }
  page.value!.style.width = ''
})
</script>

<template>
  <div ref="sheet" class="summary">
    <div ref="inner">
      <header>
        <p class="muted">
          Auction design report · {{ new Date().toLocaleDateString(locale, { dateStyle: 'long' }) }}
        </p>
        <h1 dir="auto">{{ instance.name }}</h1>
        <p v-if="file.notes && areBrief(file.notes)" class="notes" dir="auto">{{ file.notes }}</p>
      </header>
      <div v-if="outlook.warning.length > 0" class="caution">
        <p v-for="line in outlook.warning" :key="line">{{ line }}</p>
      </div>

      <h2>The question</h2>
      <p>
        {{ termsInWords(instance, measures.style) }}
        <template v-if="file.unit"
          >Amounts and their differences are percentages of each auction’s estimate.</template
        >
        Which rule should be used, with {{ counted(instance.bidders.length, words.bidder) }}? {{ question }}
      </p>

      <h2>
        The rule: <bdi>{{ name }}</bdi>
      </h2>
      <ul>
        <li v-for="line in offer.clause.summary" :key="line">{{ line }}</li>
      </ul>
      <p v-if="offer.tooLong" class="caution">{{ offer.tooLong }}</p>
      <p v-if="offer.nearest" class="muted nearest">{{ offer.nearest }}</p>

      <h2>What it gains over today’s auction</h2>
      <ReportGains v-bind="props" />
      <p v-if="pitfalls.empty" class="caution">{{ pitfalls.empty }}</p>

      <h2>Who wins more and less often</h2>
      <ReportChances :instance="instance" :mechanism="mechanism" :today="today" :numbers="measures.style" />

      <h2>What could go wrong</h2>
      <ul>
        <li v-for="line in outlook.risks" :key="line">{{ line }}</li>
        <li v-for="line in pitfalls.others()" :key="line">{{ line }}</li>
        <li v-if="offer.cautions.length > 0">{{ offer.cautions.join(' ') }}</li>
        <li>{{ outlook.gist }}</li>
      </ul>
    </div>
  </div>
</template>

<style scoped>
/* A forced break would leave a nearly blank page after a summary that runs over. */
@media print {
  .summary {
    min-height: 97vh;
  }
}
h2 {
  margin: 0.8rem 0 0.35rem;
}
ul {
  padding-left: 1.1rem;
  list-style: disc;
}
.nearest,
.notes {
  margin-top: 0.3rem;
}
.caution {
  margin-top: 0.5rem;
}
</style>
