import '@fontsource-variable/inter/wght.css'
import { usePreferredDark, useWindowSize } from '@vueuse/core'
import { computed, ref, watchEffect } from 'vue'
import type { RegionGlobals } from '@shared/api/region'
import { clamp } from './events'
import { applyPalette, DARK, LIGHT } from './palette'

export const FONT = "'Inter Variable', system-ui, sans-serif"
/** The user's region, for numbers and paper. `navigator.language` is only the language of the menus. */
export const locale: string = (window as unknown as RegionGlobals).regionLocale

const isDark = usePreferredDark()
const viewport = useWindowSize({ listenOrientation: false })

export const isPresenting = ref(false)
export const palette = computed(() => (isDark.value ? DARK : LIGHT))

/** Pixels in a rem. Type grows with the window, so a 4K screen shows the same layout as a projector. */
export const rem = computed(() => {
  const width = viewport.width.value
  const height = viewport.height.value
  const fitted = Math.min(width / 100, height / 56)
  const least = clamp(width / 80, 13, 15)
  return Math.round(isPresenting.value ? Math.max(1.2 * least, 1.45 * fitted) : Math.max(least, fitted))
})

export const look = computed(() => ({ palette: palette.value, rem: rem.value }))

export function followAppearance(): void {
  watchEffect(() => {
    applyPalette(palette.value)
    Object.assign(document.documentElement.style, {
      fontSize: `${rem.value}px`,
      colorScheme: isDark.value ? 'dark' : 'light',
    })
  })
}
