<script setup lang="ts">
// Rows of plain text, each led by its name, are given as `rows`; any others in the slot.
defineProps<{ heads: string[]; rows?: string[][]; boldRow?: number }>()
</script>

<template>
  <table class="figures">
    <thead>
      <tr>
        <th v-for="(head, at) in heads" :key="at">{{ head }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="([name, ...cells], row) in rows" :key="row" :class="{ bold: row === boldRow }">
        <th scope="row">{{ name }}</th>
        <td v-for="(cell, at) in cells" :key="at">{{ cell }}</td>
      </tr>
      <slot />
    </tbody>
  </table>
</template>

<style scoped>
table.figures .bold > * {
  font-weight: 700;
}
</style>
