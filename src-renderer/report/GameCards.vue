<script setup lang="ts">
import type { Cards } from '@shared/formats/game'
import FigureTable from '../ui/FigureTable.vue'

defineProps<{ cards: Cards }>()
</script>

<template>
  <div v-for="({ name, values }, person) in cards.people" :key="person" class="cut">
    <div>
      <h1>{{ name }}</h1>
      <p class="muted">{{ cards.title }}</p>
      <p v-for="note in cards.notes" :key="note" class="small">{{ note }}</p>
    </div>
    <FigureTable :heads="['Round', cards.valueHeading, 'Your bid']">
      <tr v-for="(value, round) in values" :key="round">
        <td>{{ round + 1 }}. {{ cards.rules[round] }}</td>
        <td>
          <b>{{ value }}</b>
        </td>
        <td class="blank" />
      </tr>
    </FigureTable>
  </div>
</template>

<style scoped>
.cut {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 1.5rem;
  margin-bottom: 1rem;
  padding: 1.2rem;
  border: 1px dashed var(--muted);
  break-inside: avoid;
}
h1 {
  font-size: 1.5rem;
}
.blank {
  width: 5rem;
}
</style>
