<script setup lang="ts">
import { onMounted, useId, useTemplateRef } from 'vue'

defineProps<{ heading: string }>()
const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
const headingId = useId()
onMounted(() => dialog.value?.showModal())

/** Unlike removing the dialog, this gives the focus back to where it was. */
const close = (): void => dialog.value?.close()
defineExpose({ close })

function closeAnd(act: () => unknown): unknown {
  close()
  return act()
}
</script>

<template>
  <dialog ref="dialog" class="card" :aria-labelledby="headingId" @close="emit('close')">
    <div class="stack body">
      <h2 :id="headingId">{{ heading }}</h2>
      <slot :close-and="closeAnd" />
      <div class="row buttons"><slot name="buttons" :close="close" :close-and="closeAnd" /></div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(38rem, 94vw);
  max-height: 94vh;
  padding: 1.1rem 1.2rem;
}
.body {
  max-height: calc(94vh - 2.2rem - 2px);
}
h2 {
  font-size: 1.3rem;
}
.buttons {
  justify-content: end;
}
</style>
