// `npm run bench` runs every part; `npm run bench -- scaling app` runs those named.
import { cpus } from 'node:os'
import { responsiveness } from './app'
import { assessments } from './assess'
import { firstAnswer } from './cold'
import { largeFiles, longLogs, refusals } from './files'
import { equilibria } from './first-price'
import { unitsAndSlots } from './lots'
import { manyBidders } from './many-bidders'
import { packingPrograms } from './packing'
import { simpleRules } from './simple'
import { timeLimits } from './time-limits'
import { costs, exactSets, scaling, versusBaseline } from './two-bidders'
import { workshopMarkets } from './workshop-markets'

const PARTS = {
  scaling,
  costs,
  baseline: versusBaseline,
  cold: firstAnswer,
  exact: exactSets,
  many: manyBidders,
  lots: unitsAndSlots,
  workshop: workshopMarkets,
  packing: packingPrograms,
  logs: longLogs,
  assess: assessments,
  simple: simpleRules,
  'first-price': equilibria,
  refusals,
  large: largeFiles,
  limits: timeLimits,
  app: responsiveness,
}

async function run(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name))
  if (unknown) throw new Error(`"${unknown}" is not one of ${Object.keys(PARTS).join(', ')}.`)
  console.log(`${cpus().length} × ${cpus()[0].model}, ${process.platform}, Node ${process.versions.node}`)
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]()
}

run(process.argv.slice(2)).catch((error) => {
  console.error(error)
  process.exit(1)
})
