// A hidden window that draws one report, for the main process to print.
import { createApp, nextTick } from 'vue'
import { userMessageOf } from '@shared/input-error'
import { FONT } from '../ui/appearance'
import '../ui/base.css'
import { request } from '../ui/bridge'
import { applyPalette, LIGHT } from '../ui/palette'
import GameCards from './GameCards.vue'
import './report.css'
import ReportPage from './ReportPage.vue'

async function draw(): Promise<void> {
  const [report] = await Promise.all([request('reportData', undefined), document.fonts.load(`1rem ${FONT}`)])
  applyPalette(LIGHT)
  const props = 'people' in report ? { cards: report } : { report }
  const app = createApp('people' in report ? GameCards : ReportPage, props)
  app.config.throwUnhandledErrorInProduction = true
  app.mount('#app')
  await nextTick()
  // Laying the page out starts the loading of any further scripts of the font.
  document.body.getBoundingClientRect()
  await document.fonts.ready
}

draw().then(
  () => request('reportReady', {}),
  (error) => request('reportReady', { error: userMessageOf(error).slice(0, 1000) }),
)
