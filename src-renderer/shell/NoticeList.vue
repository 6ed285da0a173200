<script setup lang="ts">
import { useMutationObserver } from '@vueuse/core'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { useNotices, type Notice } from '../ui/notices'

const notices = useNotices()
const list = useTemplateRef<HTMLElement>('list')
/** A modal dialog covers and disables all that is outside it, so a notice that comes meanwhile is shown inside. */
const dialog = shallowRef<HTMLDialogElement | null>(null)

watch(
  () => notices.all,
  (now, before) => {
    if (now.every((notice) => before.includes(notice))) return
    dialog.value = [...document.querySelectorAll<HTMLDialogElement>('dialog[open]')].at(-1) ?? null
    list.value?.scrollTo({ top: list.value.scrollHeight })
  },
  { flush: 'post' },
)
useMutationObserver(
  computed(() => dialog.value && document.body),
  () => {
    if (!dialog.value?.open || !dialog.value.isConnected) dialog.value = null
  },
  { subtree: true, childList: true, attributeFilter: ['open'] },
)

const keys = new WeakMap<Notice, symbol>()
function keyFor(notice: Notice): symbol {
  if (!keys.has(notice)) keys.set(notice, Symbol())
  return keys.get(notice)!
}
</script>

<template>
  <Teleport :to="dialog ?? 'body'">
    <div ref="list" class="stack scroll notices" role="log" aria-label="Notices">
      <div
        v-for="notice in notices.all"
        :key="keyFor(notice)"
        class="card row notice"
        :class="{ failure: notice.isError }"
        :role="notice.isError ? 'alert' : undefined"
      >
        <p class="grow">{{ notice.text }}</p>
        <button v-if="notice.action" @click="notices.act(notice)">{{ notice.action.label }}</button>
        <button class="quiet" aria-label="Dismiss" @click="notices.dismiss(notice)">✕</button>
      </div>
    </div>
  </Teleport>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 2.8rem;
  left: 0.7rem;
  z-index: 25;
  max-width: min(36rem, 80vw);
  max-height: 60vh;
  border-radius: 0.6rem;
  /* On the list, since scrolling would cut off the notices' own shadows. */
  filter: drop-shadow(0 0.4rem 0.7rem #0004);
}
.notice {
  padding: 0.4rem 0.4rem 0.4rem 0.9rem;
  border-left: 4px solid var(--accent);
}
.failure {
  border-left-color: var(--danger);
}
</style>
