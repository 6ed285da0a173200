import { shallowRef } from 'vue'
import type * as parts from './kit-parts'

/** Reka UI's menus and tooltips. A launch does not wait for them: they load after the first frontier, or on first use. */
export const kit = shallowRef<typeof parts>()

export async function loadKit(): Promise<void> {
  kit.value ??= await import('./kit-parts')
}
