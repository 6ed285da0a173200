// What the checks found, in sentences for the screens, the report and the terminal.
import type { Instance, Objective } from '../auction/instance'
import { mustBuyWorth } from '../auction/must-buy'
import { SAME_SHARE, type PricedPoint } from '../auction/purchase'
import { isTruthful, type Rule } from '../auction/rule'
import { flagHint, type Audience } from '../explain/import-words'
import { leavesInWords, NO_BOUND } from '../explain/purchase-words'
import { capitalised, vocabularyOf, type Vocabulary } from '../auction/vocabulary'
import { counted } from '../input-error'
import type { NumberStyle } from '../numbers/display'
import type { Assessment } from './assessment'
import type { Range } from './estimates'
import { canReplayToday, type Cause, type ModelCheck } from './model-check'
import type { Scenario } from './scenarios'
import { boughtLess, isBeaten, weakOutcome, type Outcome, type TodayOutcome, type WhatIf } from './what-if'

/** An estimate deserves no more digits. */
const DIGITS = 3
const MOST_CASES = 2

export class AdviceWords {
  private readonly words: Vocabulary
  private readonly worth?: number

  constructor(
    private readonly instance: Instance,
    private readonly style: NumberStyle,
  ) {
    this.words = vocabularyOf(instance.organiser.side)
    this.worth = mustBuyWorth(instance)
  }

  /** As in "second price earns 5". */
  get verb(): string {
    return this.worth !== undefined ? 'spend' : this.words.earn
  }

  /** A buyer who must buy reads what is spent. */
  total(total: number, digits: number = DIGITS): string {
    const shown = this.worth === undefined ? total : this.worth - total
    return shown < 0 ? `a loss of ${this.rounded(-shown, digits)}` : this.rounded(shown, digits)
  }

  /** One of an auction's totals. A buyer who must buy reads the real money, or that it has no bound. */
  figure(point: PricedPoint, axis: Objective, digits: number = DIGITS): string {
    if (!point.purchase) return this.total(point[axis], digits)
    const amount = axis === 'welfare' ? point.purchase.cost : point.purchase.spending
    // The last digits are left over from totals near the own value, and must not decide the rounding.
    return amount === undefined ? NO_BOUND : this.rounded(Number(amount.toPrecision(digits + 2)), digits)
  }

  /** Always for the better when it has a plus. */
  gain(amount: number, digits: number = DIGITS): string {
    return `${amount < 0 ? '−' : amount > 0 ? '+' : ''}${this.rounded(Math.abs(amount), digits)}`
  }

  range([low, high]: Range): string {
    const ends = this.worth === undefined ? [low, high] : [high, low]
    return ends.map((end) => this.total(end)).join(' to ')
  }

  earnings({ model, real, auctions, uncontested = 0 }: ModelCheck): string {
    const few = this.instance.lots.count > 1 ? 'no more bids than lots' : 'only one bid'
    const inModel =
      model === undefined
        ? `In the model there ${this.instance.lots.count > 1 ? 'are' : 'is'} ${few}, so nothing bounds second price.`
        : `In the model, second price ${this.verb}s ${this.total(model)}.`
    if (real === undefined) return `${inModel} Every past auction had ${few}, and so no second price.`
    const rest =
      uncontested > 0
        ? ` That leaves out ${this.style.count(uncontested)} more with ${few}, and so no second price.`
        : ''
    return `${inModel} Among all who really bid in each of ${uncontested > 0 ? '' : 'the '}${counted(auctions - uncontested, 'past auction')}, it ${this.verb}s ${this.total(real)}.${rest}`
  }

  cause(cause: Cause, { turnout, places, likeness }: ModelCheck): string {
    const { bidder } = this.words
    if (cause === 'items')
      return `The ${this.words.item}s differ: bids in one auction move together (correlation ${this.style.number(likeness, 2)}). The model mixes the bids of different auctions, and so invents a spread that a ${this.words.reserve} seems to exploit.`
    if (cause === 'other')
      return `The number of ${bidder}s does not explain this; the steps may be too coarse, or the auctions too unlike.`
    return `${capitalised(cause)} ${bidder}s came: ${this.style.number(turnout, 2)} on average, where the market has ${places}.`
  }

  remedy(cause: Cause, audience: Audience = 'window'): string {
    const hint = (flag: string): string => flagHint(audience, flag)
    if (cause === 'items')
      return `Import the bids again ${this.style.currency === '%' ? '' : `as shares of an estimate${hint('--per')} or `}with a filter for like items${hint('--filter')}, or make the market a joint table with a correlation.`
    if (cause === 'other') return 'Import the bids again with no step, or with a filter.'
    return `Give the market as many ${this.words.bidder}s as came${hint('--as-came')}.`
  }

  warning(check: ModelCheck, audience: Audience = 'window'): string[] {
    if (check.causes.length === 0) return []
    return [
      `This market does not behave like its past auctions, so advice from it may be wrong. ${this.earnings(check)}`,
      ...check.causes.map((cause) => `${this.cause(cause, check)} ${this.remedy(cause, audience)}`),
    ]
  }

  replayed({ replayed, secondPrice, priced, auctions }: Assessment): string {
    const where = priced && priced.gain < auctions ? ', where both buy everything at a bounded price' : ''
    return `Replayed on each past auction’s own ${this.words.bidder}s, seated in the market’s ${counted(this.instance.bidders.length, 'place')}, this auction ${this.verb}s ${this.total(replayed.revenue)} and second price ${this.total(secondPrice.revenue)}${where}.`
  }

  forecast(assessment: Assessment): string {
    const { expected, range } = assessment
    const who = counted(this.instance.bidders.length, this.words.bidder)
    const figures = `In future auctions with up to ${who} it is expected to ${this.verb} ${this.total(expected.revenue)} (90% range ${this.range(range.revenue)}) on average.`
    return `${figures} ${this.leftOut(assessment)}`.trim()
  }

  /** Empty if the forecast rests on all the past auctions. */
  leftOut({ priced, auctions }: Assessment): string {
    const missed = auctions - (priced?.expected ?? auctions)
    if (missed === 0) return ''
    return `The forecast leaves out the ${this.style.count(missed)} of ${counted(auctions, 'past auction')} in which this auction would not have bought everything at a bounded price.`
  }

  gainOverSecondPrice(
    { gain, canTell, auctions, priced }: Assessment,
    { causes, turnout, places }: ModelCheck,
  ): string {
    const [low, high] = gain.range.revenue
    const seats = causes.includes('more')
      ? ` That seats only ${places} of the ${this.style.number(turnout, 2)} who came; with all of them it may well lose.`
      : ''
    const compared = priced?.gain ?? auctions
    const basis = this.basis(compared, auctions)
    const figures = `Its gain over second price is ${this.gain(gain.expected.revenue)} (${this.gain(low)} to ${this.gain(high)}).${basis}${high > 0 ? seats : ''}`
    if (low === 0 && high === 0)
      return `On every past auction${basis && ' compared'} it does just what second price does.${basis}`
    if (!canTell) return `${figures} ${counted(compared, 'auction')} are too few to tell the two apart.`
    return high < 0 ? `${figures} Second price does better.` : figures
  }

  gainOverToday(
    { overToday, auctions, priced }: Assessment,
    check: ModelCheck,
    name: string,
    rule: Rule,
  ): string {
    const today = `today’s ${name[0].toLowerCase()}${name.slice(1)}`
    if (!canReplayToday(check, rule))
      return `No gain over ${today} is forecast: it would rest on the bids of the model’s equilibrium, and that model failed its check.`
    if (!overToday && priced?.overToday !== undefined)
      return `In too few past auctions would this auction and ${today} both have bought everything, so no gain is given.`
    const compared = priced?.overToday ?? auctions
    const basis = this.basis(compared, auctions)
    if (!overToday) return `No equilibrium of ${today} was found in time to replay it.`
    const [low, high] = overToday.range.revenue
    if (low === 0 && high === 0)
      return `On every past auction${basis && ' compared'} it ${this.verb}s just what ${today} does.${basis}`
    const premise = !isTruthful(rule)
      ? `, had the past ${this.words.bidder}s bid as in the model’s equilibrium`
      : ''
    const figures = `Against ${today}, it gains ${this.gain(overToday.expected.revenue)} (${this.gain(low)} to ${this.gain(high)})${premise}.${basis}`
    if (high < 0) return `${figures} Today’s auction does better.`
    return low > 0 ? figures : `${figures} ${counted(compared, 'auction')} are too few to tell the two apart.`
  }

  method({ auctions, done }: Assessment): string {
    return `From ${counted(auctions, 'past auction')}, each tried with a rule that was chosen in the same way from the others${done < 1 ? '; the work was stopped early' : ''}.`
  }

  scenario(scenario: Scenario): string {
    const { value } = this.words
    if (scenario.kind === 'as-described') return 'As described'
    const name = scenario.bidder === undefined ? '' : this.instance.bidders[scenario.bidder].name
    if (scenario.kind !== 'shift')
      return scenario.kind === 'away' ? `${name} stays away` : `One more like ${name}`
    const shift = `${this.style.percent(Math.abs(scenario.percent) / 100)} ${scenario.percent < 0 ? 'lower' : 'higher'}`
    if (!name) return `All ${value}s ${shift}`
    return `${name}${scenario.members! > 1 ? ` and the ${scenario.members! - 1} like it` : ''}: ${value}s ${shift}`
  }

  fragility({ isFragile, sitsOnValues, outcomes }: WhatIf, check?: ModelCheck): string {
    const { value } = this.words
    const fall = `if all ${value}s are 10% ${this.words.worse}`
    const { beats } = this
    const lost = outcomes.filter((outcome) => isBeaten(outcome, { point: outcome.secondPrice }))
    const short = outcomes.filter(({ auction, secondPrice }) => boughtLess(auction, secondPrice) > 0)
    const losses = [
      ...(lost.length > 0 ? [`second price ${beats} in ${this.cases(lost, outcomes)}`] : []),
      ...(short.length > 0 ? [`it buys less than second price in ${this.cases(short, outcomes)}`] : []),
    ]
    const others =
      losses.join('; and ') ||
      `plain second price does not beat it when ${value}s are 10% or 20% off, or one ${this.words.bidder} stays away`
    const doubt = check?.causes.length
      ? ' This rests on the model, which failed its check; trust the past auctions first.'
      : ''
    if (!isFragile)
      return `In the model it holds up ${fall}${lost.length + short.length > 0 ? ', but' : ', and'} ${others}.${doubt}`
    const cause = ` That comes from prices sitting exactly on the few listed ${value}s, which real bids would just miss.`
    return `Fragile: ${fall}, ${this.weakness(outcomes) ?? `second price ${beats} than this auction`}.${sitsOnValues ? cause : ''}${doubt}`
  }

  /** Set if the auction fails to buy when costs are 10% higher. */
  weakness(outcomes: Outcome[]): string | undefined {
    const { auction, secondPrice } = weakOutcome(this.instance, outcomes)
    if (boughtLess(auction, secondPrice) === 0) return undefined
    const { unbought } = secondPrice.purchase!
    const unavoidable = unbought > SAME_SHARE ? `, where only ${this.style.percent(unbought)} need be` : ''
    return `this auction ${leavesInWords(this.instance, auction!.purchase!, this.style)}${unavoidable}`
  }

  /** Empty where today's auction wins in no scenario. */
  lossesToToday({ outcomes }: WhatIf, today: TodayOutcome[]): string {
    const lost = outcomes.filter((outcome, at) => isBeaten(outcome, today[at]))
    const short = outcomes.filter(({ auction }, at) => boughtLess(auction, today[at].point) > 0)
    const sentence = (verb: string, some: Outcome[]): string[] =>
      some.length > 0 ? [`Today’s auction ${verb} than this one in ${this.cases(some, outcomes)}.`] : []
    return [...sentence(this.beats, lost), ...sentence('buys more', short)].join(' ')
  }

  /** What no figure can check. */
  assumptions(): string[] {
    const { bidder, value } = this.words
    return [
      `Private ${value}s: each ${bidder} knows their own, learns nothing about it from the others, and bids it.`,
      `These ${bidder}s: all ${this.instance.bidders.length} take part whatever the rule, and nobody else does.`,
      `No collusion: ${bidder}s who agree on their bids can defeat any of these auctions.`,
    ]
  }

  /** Empty if a gain rests on all the past auctions. */
  private basis(compared: number, auctions: number): string {
    if (compared === auctions) return ''
    return ` That is over the ${this.style.count(compared)} of ${counted(auctions, 'past auction')} in which both buy everything, at a price that a bid or a ceiling sets.`
  }

  private get beats(): string {
    return `${this.verb}s ${this.worth === undefined ? 'more' : 'less'}`
  }

  private cases(some: Outcome[], all: Outcome[]): string {
    const named = some.slice(0, MOST_CASES).map(({ scenario }) => `“${this.scenario(scenario)}”`)
    return `${counted(some.length, 'case')} of ${all.length}${some.length > MOST_CASES ? ', such as' : ':'} ${named.join(' and ')}`
  }

  private rounded(amount: number, digits: number): string {
    // Money shows whole cents or none, and 262.10 for 262.07 would be false.
    const whole = Math.floor(Math.log10(amount || 1)) + 1
    const kept =
      this.style.currency.length === 3 && digits === whole + 1 ? whole + (whole > 1 ? 0 : 2) : digits
    return this.style.money(Number(amount.toPrecision(kept)), kept)
  }
}
