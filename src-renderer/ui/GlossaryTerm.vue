<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import { GLOSSARY } from './glossary'
import { kit, loadKit } from './kit'

defineProps<{ term: keyof typeof GLOSSARY }>()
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
    :aria-description="GLOSSARY[term]"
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
            :aria-label="GLOSSARY[term]"
            >{{ GLOSSARY[term] }}</component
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
