import { computed, shallowRef, type ComputedRef } from 'vue'

export interface PasteNote {
  text: string
  action?: { label: string; run(): void }
}

/** What a paste kept or left out. It is shown for as long as the things in `subject` stay as they were. */
export function usePasteNote(subject: () => unknown[]): {
  current: ComputedRef<PasteNote | undefined>
  show(text: string, action?: PasteNote['action']): void
} {
  const last = shallowRef<{ note: PasteNote; subject: unknown[] }>()
  return {
    current: computed(() =>
      subject().every((part, at) => part === last.value?.subject[at]) ? last.value?.note : undefined,
    ),
    show: (text, action) => (last.value = { note: { text, action }, subject: subject() }),
  }
}
