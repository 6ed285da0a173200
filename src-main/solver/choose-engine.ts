import type { Instance } from '@shared/auction/instance'
import type { Engine } from './engine'
import { manyBidderEngine } from './many-bidders/engine'
import type { Clock } from './task'
import { twoBidderEngine } from './two-bidders/engine'

export async function chooseEngine(instance: Instance, clock: Clock): Promise<Engine> {
  return instance.bidders.length <= 2 ? twoBidderEngine(instance) : manyBidderEngine(instance, clock)
}
