<script setup lang="ts">
import type { ImportOptions, ImportPreview } from '@shared/formats/table-import'
import { summaryOf } from './reading-words'

defineProps<{ preview?: ImportPreview; failure: string }>()
const emit = defineEmits<{ answer: [options: ImportOptions] }>()
</script>

<template>
  <p v-if="preview" data-testid="reading">{{ summaryOf(preview) }}</p>
  <div v-if="failure || preview?.problem" class="stack caution finding question">
    <p role="alert"><b>Not ready:</b> {{ failure || preview!.problem!.message }}</p>
    <div
      v-if="!failure && preview?.problem?.answers?.length"
      class="row wrap"
      role="group"
      aria-label="Answers"
    >
      <button
        v-for="({ label, options }, at) in preview.problem.answers"
        :key="at"
        class="clip"
        :title="label"
        @click="emit('answer', options)"
      >
        {{ label }}
      </button>
    </div>
  </div>
  <ul
    v-if="preview && preview.warnings.length + preview.leftOut.length + (preview.doubts?.length ?? 0) > 0"
    class="caution finding scroll warnings small"
    tabindex="0"
    aria-label="Warnings"
  >
    <li v-for="warning in preview.warnings" :key="warning"><b>Check:</b> {{ warning }}</li>
    <li v-if="preview.doubts?.length"><b>Check:</b> {{ preview.doubts.join(' ') }}</li>
    <li v-for="{ reason, count, firstLine } in preview.leftOut" :key="reason">
      <b>{{ count.toLocaleString('en') }} left out</b> ({{ reason }}), first on line {{ firstLine }}.
    </li>
  </ul>
</template>

<style scoped>
.finding {
  flex: none;
  padding-block: 0.5rem;
}
.question {
  --tone: var(--danger);
}
.question button {
  max-width: 100%;
}
.warnings {
  max-height: 17vh;
}
</style>
