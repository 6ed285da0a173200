<script setup lang="ts">
import { useNotices } from '../ui/notices'

const notices = useNotices()
</script>

<template>
  <div class="stack notices" role="log" aria-label="Notices">
    <div
      v-for="notice in notices.all"
      :key="notice.text"
      class="card row notice"
      :class="{ failure: notice.isError }"
      :role="notice.isError ? 'alert' : undefined"
    >
      <p class="grow">{{ notice.text }}</p>
      <button v-if="notice.action" @click="(notices.dismiss(notice), notice.action.run())">
        {{ notice.action.label }}
      </button>
      <button class="quiet" aria-label="Dismiss" @click="notices.dismiss(notice)">✕</button>
    </div>
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 2.8rem;
  left: 0.7rem;
  z-index: 25;
  max-width: min(36rem, 80vw);
}
.notice {
  padding: 0.4rem 0.4rem 0.4rem 0.9rem;
  border-left: 4px solid var(--accent);
  box-shadow: 0 0.4rem 1.4rem #0004;
}
.failure {
  border-left-color: var(--danger);
}
</style>
