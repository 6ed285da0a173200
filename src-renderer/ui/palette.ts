import { shownName, unmarked } from '@shared/explain/shown-names'

/** The one source of colour, for the style sheets, the charts and the report. */
export const LIGHT = {
  page: '#f6f7f9',
  surface: '#ffffff',
  raised: '#eceff3',
  line: '#d3d9e1',
  ink: '#18202b',
  muted: '#515d6d',
  accent: '#3b3fb6',
  onAccent: '#ffffff',
  highlight: '#b81d62',
  danger: '#b3261e',
  /** After Okabe and Ito's colours for colour-blind readers, alternately dark and light for greyscale. */
  bidders: ['#0072b2', '#e69f00', '#00805d', '#dc9ac0', '#b84f00', '#56b4e9', '#6a51a3', '#d6c93a'],
}

export type Palette = typeof LIGHT

export const DARK: Palette = {
  page: '#14181f',
  surface: '#1c222b',
  raised: '#28303c',
  line: '#3a4453',
  ink: '#eaeef4',
  muted: '#aab5c4',
  accent: '#a9b0ff',
  onAccent: '#14181f',
  highlight: '#ff8ab8',
  danger: '#ff9d94',
  bidders: LIGHT.bidders,
}

export function bidderColour(bidder: number): string {
  return LIGHT.bidders[bidder % LIGHT.bidders.length]
}

export function bidderTint(bidder: number): string {
  return `color-mix(in srgb, ${bidderColour(bidder)} 22%, var(--surface))`
}

export function inkOnBidder(bidder: number): string {
  return bidder % 2 === 0 ? '#ffffff' : '#111111'
}

export function applyPalette(palette: Palette): void {
  for (const [name, colour] of Object.entries(palette)) {
    if (typeof colour === 'string') document.documentElement.style.setProperty(`--${name}`, colour)
  }
}

/** A short mark for each bidder, so that colour is never the only cue: "Bidder A" gives A, "Entrant" E. */
export function badgesOf(bidders: readonly { name: string }[]): string[] {
  const badges = bidders
    .map(({ name }) => unmarked(name).trim())
    .map((name) => /\s(\S{1,2})$/u.exec(name)?.[1] ?? ([...name][0] ?? '').toUpperCase())
    .map(shownName)
  return new Set(badges).size === badges.length && !badges.includes('')
    ? badges
    : bidders.map((_, at) => String(at + 1))
}
