/** Long enough for the eye to find it on a screen that has just changed. */
const FADE_MILLISECONDS = 1500

/** Scrolls a place into view, and outlines it for a moment. The focus stays where it is. */
export function spotlight(place?: Element | null): void {
  const outline = { outlineStyle: 'solid', outlineWidth: '2px', outlineOffset: '-2px' }
  const colours = ['var(--accent)', 'var(--accent)', 'transparent']
  place?.scrollIntoView({ block: 'nearest' })
  place?.animate(
    colours.map((outlineColor) => ({ ...outline, outlineColor })),
    FADE_MILLISECONDS,
  )
}
