// Today's auction on past bids, and in the markets that might be true. First price needs the solver for both.
import { randomLcg } from 'd3-random'
import { marketIn, scenariosOf, settingOf, withoutPlace, type Scenario } from '@shared/advice/scenarios'
import { outcomeIn, type TodayOutcome } from '@shared/advice/what-if'
import { replayerFor, scoreRule, type Replayer } from '@shared/auction/expected'
import type { Instance } from '@shared/auction/instance'
import { certainly, isTruthful, type TodaysRule } from '@shared/auction/rule'
import { withBidding, type Control } from '../solver'

const BIDDING_SEED = 1

export async function todaysReplayer(
  instance: Instance,
  today: TodaysRule,
  control: Control<never>,
): Promise<Replayer | undefined> {
  const rule = await withBidding(instance, today, control)
  return rule && replayerFor(instance, certainly(rule), randomLcg(BIDDING_SEED))
}

async function outcomeOf(
  instance: Instance,
  today: TodaysRule,
  scenario: Scenario,
  control: Control<never>,
): Promise<TodayOutcome> {
  if (isTruthful(today)) {
    const { auction, margin } = outcomeIn(settingOf(instance, certainly(today), scenario))
    return { point: auction, margin }
  }
  const market =
    scenario.kind === 'away' ? withoutPlace(instance, scenario.bidder) : marketIn(instance, scenario)
  const rule = await withBidding(market, today, control)
  return { point: rule && scoreRule(market, rule, instance) }
}

/** One for each of `scenariosOf`. Under first price the bidders know each changed market, and adapt to it. */
export async function todayInScenarios(
  instance: Instance,
  today: TodaysRule,
  control: Control<never>,
): Promise<TodayOutcome[] | undefined> {
  const outcomes: TodayOutcome[] = []
  for (const scenario of scenariosOf(instance)) {
    outcomes.push(await outcomeOf(instance, today, scenario, control))
    await control.pause?.()
    if (control.isCancelled?.()) return undefined
  }
  return outcomes
}
