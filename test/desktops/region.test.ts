import { expect, test } from 'vitest'
import { regionLocale } from '@shared/api/region'
import { decimalMarkOf, typedNumeral } from '@shared/numbers/typed'

const on = (platform, systemLocale, env = {}, menuLanguage = 'en-US') =>
  regionLocale({ platform, systemLocale, env, menuLanguage })

test.each([
  ['win32', 'de-DE', {}, 'DE', 1.25],
  ['win32', 'en-GB', { LANG: 'de_DE.UTF-8' }, 'GB', 1250],
  ['darwin', 'en-DE', {}, 'DE', 1.25],
  ['darwin', 'en-US@rg=dezzzz', {}, 'DE', 1.25],
  ['darwin', 'en_US@calendar=iso8601;rg=brzzzz', {}, 'BR', 1.25],
  ['darwin', 'de-US', {}, 'US', 1250],
  ['darwin', 'fr-CA', {}, 'CA', 1.25],
  ['darwin', 'en-CA', {}, 'CA', 1250],
  ['darwin', 'en-AQ', {}, 'AQ', 1250],
  ['darwin', 'zh-Hans-CN', {}, 'CN', 1250],
  ['linux', 'en-US', { LANG: 'en_US.UTF-8', LC_NUMERIC: 'de_DE.UTF-8' }, 'DE', 1.25],
  ['linux', 'de-DE', { LANG: 'de_DE@euro', LC_ALL: '' }, 'DE', 1.25],
  ['linux', 'en-GB', { LC_ALL: 'en_GB.UTF-8', LC_NUMERIC: 'de_DE.UTF-8' }, 'GB', 1250],
  ['linux', 'de-DE', { LANG: 'de_DE.UTF-8', AUCTION_FRONTIER_REGION: 'en-US' }, 'US', 1250],
  ['win32', 'de-DE', { AUCTION_FRONTIER_REGION: 'no such place' }, 'DE', 1.25],
])('%s with %s and %j is in %s, where 1,250 is %d', (platform, system, env, region, value) => {
  const locale = on(platform, system, env)
  expect([new Intl.Locale(locale).region, typedNumeral('1,250', decimalMarkOf(locale))]).toEqual([
    region,
    value,
  ])
})

test.each(['', 'C', 'C.UTF-8', 'POSIX', 'en-US@posix', 'de-!'])('"%s" leaves it to the menus', (name) => {
  expect([on('linux', name, { LANG: name }, 'fr'), on('darwin', name, {}, 'fr')]).toEqual(['fr', 'fr'])
  expect(on('win32', name, {}, name)).toBe('en-US')
})

test.each(['ar-EG', 'fa-IR', 'bn-BD', 'de-CH', 'en-IN', 'fr-FR'])(
  'a number shown in %s can be typed back',
  (name) => {
    const locale = on('win32', name)
    expect(typedNumeral(new Intl.NumberFormat(locale).format(1234567.5), decimalMarkOf(locale))).toBe(
      1234567.5,
    )
  },
)
