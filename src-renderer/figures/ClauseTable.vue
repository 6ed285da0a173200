<script setup lang="ts">
import type { Schedule } from '@shared/clause/drafting'
import { LONGEST_UNBROKEN, longestWord } from '@shared/clause/length'

/** A cell this short stays on one line, unless the table `wraps` to fit the page. */
const SHORT = 16
const props = defineProps<{ table: Schedule; wraps?: boolean }>()
const classesOf = (text: string): Record<string, boolean> => ({
  short: text.length <= SHORT && !props.wraps,
  breakable: longestWord(text) > LONGEST_UNBROKEN,
})
</script>

<template>
  <table>
    <caption>
      {{
        table.title
      }}
    </caption>
    <thead>
      <tr>
        <th v-for="(text, at) in table.head" :key="at" scope="col">{{ text }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, at) in table.rows" :key="at">
        <td v-for="(text, column) in row" :key="column" :class="classesOf(text)">{{ text }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  margin-top: 0.7rem;
  border-collapse: collapse;
  font-size: 0.87em;
  line-height: 1.3;
  break-inside: avoid;
}
/* A heading that may repeat upsets the breaking of printed pages. */
thead {
  display: table-row-group;
}
caption {
  padding-bottom: 0.15rem;
  font-weight: 700;
  text-align: left;
}
th,
td {
  padding: 0.08rem 0.35rem;
  border: 1px solid var(--line);
  text-align: left;
  overflow-wrap: break-word;
}
th {
  background: var(--page);
  font-weight: 600;
}
.breakable {
  overflow-wrap: anywhere;
}
.short {
  white-space: nowrap;
}
</style>
