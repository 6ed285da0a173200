<script setup lang="ts">
import { ref } from 'vue'
import { kit, loadKit } from './kit'

defineProps<{ label: string; primary?: boolean }>()
const isOpen = ref(false)
const wasOpened = ref(false)
let isFirstOpeningByKey = false

/** A plain button stands in until the first opening, so the kit's arrival never takes a focus or a click away. */
function openFirst(event: UIEvent): Promise<void> {
  isFirstOpeningByKey = event.detail === 0
  isOpen.value = wasOpened.value = true
  return loadKit()
}

/** The kit starts on the first item after a key, but did not see the key that the plain button took. */
function onOpened(event: Event): void {
  if (!isFirstOpeningByKey) return
  isFirstOpeningByKey = false
  event.preventDefault()
  ;(event.target as HTMLElement).querySelector<HTMLElement>('[role^=menuitem]')?.focus()
}
</script>

<template>
  <div class="drop-down">
    <!-- A modal menu would swallow the click that leaves it. -->
    <component :is="kit.MenuRoot" v-if="kit && wasOpened" v-model:open="isOpen" :modal="false">
      <component :is="kit.MenuTrigger" :class="{ primary }">
        {{ label }} <span aria-hidden="true">▾</span>
      </component>
      <component
        :is="kit.MenuContent"
        class="card stack scroll panel"
        align="end"
        :side-offset="4"
        :collision-padding="8"
        loop
        @open-auto-focus="onOpened"
        @keydown.esc.stop="isOpen = false"
        @keydown.tab.prevent
      >
        <slot :parts="kit" />
      </component>
    </component>
    <button
      v-else
      :class="{ primary }"
      aria-haspopup="menu"
      :aria-expanded="isOpen"
      @click="openFirst"
      @keydown.down.prevent="openFirst"
    >
      {{ label }} <span aria-hidden="true">▾</span>
    </button>
  </div>
</template>

<style scoped>
:deep(.panel) {
  z-index: 20;
  max-width: 24rem;
  max-height: 62vh;
  gap: 0;
  padding: 0.4rem;
  outline: none;
  box-shadow: 0 0.4rem 1.4rem #0003;
}
:deep([role^='menuitem']) {
  display: flex;
  align-items: center;
  gap: 0.5rem;
  min-height: 2.1rem;
  padding: 0.2rem 0.65rem;
  border-radius: 0.4rem;
  outline-offset: -2px;
  cursor: pointer;
  user-select: none;
}
:deep([data-highlighted]) {
  background: var(--raised);
}
:deep([aria-checked])::before {
  content: '';
  flex: none;
  width: 1.1rem;
  height: 1.1rem;
  border: 1px solid var(--muted);
  border-radius: 0.2rem;
  font-size: 0.85rem;
  line-height: 1rem;
  text-align: center;
}
:deep([role='menuitemradio'])::before {
  border-radius: 50%;
}
:deep([aria-checked='true'])::before {
  content: '✓' / '';
  border-color: var(--accent);
  color: var(--onAccent);
  background: var(--accent);
}
:deep(.caption) {
  padding: 0.3rem 0.65rem;
  color: var(--muted);
  font-size: 0.87rem;
  overflow-wrap: anywhere;
}
</style>
