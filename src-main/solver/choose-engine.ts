import type { Instance } from '@shared/auction/instance'
import type { Engine } from './engine'
import type { Clock } from './task'
import { twoBidderEngine } from './two-bidders/engine'
import { InputError } from '@shared/input-error'

export async function chooseEngine(instance: Instance, clock: Clock): Promise<Engine> {
  void clock
  if (instance.bidders.length > 2) throw new InputError('bidders: the solver takes one or two bidders')
  return twoBidderEngine(instance)
}
