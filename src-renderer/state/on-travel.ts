import { onMounted, watch } from 'vue'
import { useMarket } from './market'
import type { Travel } from './undo'

/** Has a component show what Undo or Redo changed, also when that is what brought the component up. */
export function onTravel(show: (travel: Travel) => unknown): void {
  const market = useMarket()
  const showLast = (): unknown => market.lastTravel && show(market.lastTravel)
  watch(() => market.lastTravel, showLast, { flush: 'post' })
  onMounted(showLast)
}
