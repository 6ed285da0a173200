<script setup lang="ts">
import type { Clause } from '@shared/clause/clause'
import { piecesOf } from '@shared/clause/length'
import ClauseTable from './ClauseTable.vue'

defineProps<{ clause: Clause }>()
</script>

<template>
  <div class="clause">
    <p v-for="({ heading, text }, at) in clause.paragraphs" :key="at">
      <b>{{ at + 1 }}. {{ heading }}.</b> {{ text }}
    </p>
    <div class="tables">
      <div
        v-for="(piece, at) in clause.tables.flatMap(piecesOf)"
        :key="at"
        class="piece"
        :style="{ width: `${99.9 * piece.share}%` }"
      >
        <ClauseTable :table="piece" />
      </div>
    </div>
    <div v-for="{ table, lines } in clause.examples" :key="table.title" class="example">
      <ClauseTable :table="table" />
      <p v-if="lines.length > 0">{{ lines.join(' ') }}</p>
    </div>
  </div>
</template>

<style scoped>
.clause p {
  margin: 0.35rem 0 0;
}
.tables {
  orphans: 1;
  widows: 1;
}
.piece {
  display: inline-block;
  box-sizing: border-box;
  padding-right: 0.7rem;
  vertical-align: top;
}
.example {
  break-inside: avoid;
}
</style>
