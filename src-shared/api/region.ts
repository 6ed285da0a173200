// The locale by which numbers are read and written and paper is chosen. It is the user's region,
// which need not go with the language of the menus.
import { decimalMarkOf } from '../numbers/typed'

/** How the main process tells a window's preload script the locale. */
export const REGION_ARGUMENT = '--region-locale='

/** What the preload script gives the window, beside the bridge. */
export interface RegionGlobals {
  regionLocale: string
}

const LAST_RESORT = 'en-US'
/** Places with a decimal comma whose main language Chromium leaves out of its data. */
const COMMA_REGIONS = 'AL AM AZ BA BY FO GE GL IS KG KZ LA MK TJ TM UZ XK'.split(' ')
const ENGLISH_WITH_COMMA = 'en-DE'

/** Reads `de-DE`, POSIX's `de_DE.UTF-8@euro` and macOS's `en_US@rg=dezzzz`. "C" and "POSIX" name no place. */
function parse(name: string): Intl.Locale | undefined {
  const tag = name.replace(/[.@].*/, '').replaceAll('_', '-')
  if (!/^[a-z]{2,3}(-|$)/i.test(tag) || /posix/i.test(name)) return undefined
  try {
    const { language, script, region } = new Intl.Locale(tag)
    const chosenRegion = /(?:[@;]rg=|-rg-)([a-z]{2})/i.exec(name)?.[1]
    return new Intl.Locale(language, { script, region: chosenRegion ?? region })
  } catch {
    return undefined
  }
}

/** Typed numbers are read in Latin digits, so they are shown in them too. */
function withLatinDigits(locale: Intl.Locale): string {
  const isLatin = new Intl.NumberFormat(locale.baseName).resolvedOptions().numberingSystem === 'latn'
  return isLatin ? locale.baseName : `${locale.baseName}-u-nu-latn`
}

/** Intl ignores the region of a pair that it does not know, such as English in Brazil. The region's own language then stands in. */
function followingRegion(locale: Intl.Locale): string {
  const { region } = locale
  const own = withLatinDigits(locale)
  const known = new Intl.Locale(new Intl.NumberFormat(own).resolvedOptions().locale)
  if (!region || known.region === region) return own
  if (COMMA_REGIONS.includes(region) && decimalMarkOf(own) === '.') return ENGLISH_WITH_COMMA
  const [language] = new Intl.Locale(`und-${region}`).maximize().baseName.split('-')
  if (Intl.NumberFormat.supportedLocalesOf(language).length === 0) return own
  const local = withLatinDigits(new Intl.Locale(language, { region }))
  return decimalMarkOf(local) === decimalMarkOf(own) ? own : local
}

/** The first usable of: the user's own choice, the system's format for numbers, and the language of the menus. */
export function regionLocale(desktop: {
  platform: string
  env: Record<string, string | undefined>
  systemLocale: string
  menuLanguage: string
}): string {
  const { platform, env, systemLocale, menuLanguage } = desktop
  // On Linux, Electron's system locale is that of messages; the desktop's "Formats" setting is in LC_NUMERIC.
  const system = platform === 'linux' ? env.LC_ALL || env.LC_NUMERIC || env.LANG : systemLocale
  const locale = [env.AUCTION_FRONTIER_REGION, system, menuLanguage]
    .map((name) => parse(name ?? ''))
    .find(Boolean)
  return locale ? followingRegion(locale) : LAST_RESORT
}
