import type { Instance } from '@shared/auction/instance'
import type { Clock } from './core/task'
import { manyBidderEngine } from './many-bidders/engine'
import type { Engine } from './search/engine'
import { twoBidderEngine } from './two-bidders/engine'

export async function chooseEngine(instance: Instance, clock: Clock): Promise<Engine> {
  return instance.bidders.length <= 2 ? twoBidderEngine(instance) : manyBidderEngine(instance, clock)
}
