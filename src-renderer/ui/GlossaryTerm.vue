<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import type { Instance, Organiser } from '@shared/auction/instance'
import { glossaryOf, type Term } from './glossary'
import { kit, loadKit } from './kit'

const props = defineProps<{
  term: Term
  side?: Organiser['side']
  /** In place of `side`, where an own value or lots change the meaning too. */
  instance?: Instance
}>()
const meaning = computed(() => glossaryOf(props.instance ?? props.side)[props.term])
const word = useTemplateRef<HTMLElement>('word')
const isShown = ref(false)

function show(): Promise<void> {
  isShown.value = true
  return loadKit()
}
</script>

<template>
  <span
    ref="word"
    class="term"
    tabindex="0"
    :aria-description="meaning"
    @mouseenter="show"
    @focus="show"
    @mouseleave="isShown = false"
    @blur="isShown = false"
  >
    <slot />
    <!-- The word is drawn before the kit is there, so the kit's trigger only points at it. -->
    <component :is="kit.TooltipProvider" v-if="kit && word && isShown" disable-hoverable-content>
      <component :is="kit.TooltipRoot" v-model:open="isShown">
        <component :is="kit.TooltipTrigger" as="span" hidden :reference="word" />
        <component :is="kit.TooltipPortal">
          <component
            :is="kit.TooltipContent"
            class="glossary-tip"
            side="bottom"
            align="start"
            :side-offset="4"
            :collision-padding="8"
            :aria-label="meaning"
            >{{ meaning }}</component
          >
        </component>
      </component>
    </component>
  </span>
</template>

<style>
.term {
  cursor: help;
  text-decoration: underline dotted var(--muted);
  text-underline-offset: 0.2em;
}
.glossary-tip {
  z-index: 30;
  width: 18rem;
  padding: 0.5rem 0.7rem;
  border-radius: 0.4rem;
  color: var(--page);
  background: var(--ink);
  font-size: 0.9rem;
}
/* The kit's frame around the tip must let clicks through too. */
body > [data-reka-popper-content-wrapper] {
  pointer-events: none;
}
</style>
