// The layers of the code, from the top down. A folder imports only from the layers under it: never from
// its own layer, nor from above. A file or folder that is in no layer fails the lint.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'

const LAYERS = {
  'src-shared': [
    ['api', 'lessons'],
    ['workshop', 'advice', 'clause', 'game'],
    ['design', 'explain', 'verify'],
    ['formats', 'paper'],
    ['auction'],
    ['grids', 'numbers'],
    ['input-error.ts', 'limits.ts'],
  ],
  'src-main': [
    ['index.ts', 'preload.ts'],
    ['app', 'cli'],
    ['jobs'],
    ['store', 'export', 'assess'],
    ['import'],
    ['files', 'solver'],
  ],
  'src-main/solver': [
    ['index.ts'],
    ['queries', 'buying', 'choose-engine.ts'],
    ['many-bidders', 'lots', 'simple', 'first-price'],
    ['two-bidders', 'independent', 'correlated'],
    ['priced'],
    ['search'],
    ['lists'],
    ['lines'],
    ['core'],
  ],
  'src-renderer': [
    ['main.ts', 'index.html', 'report.html'],
    ['shell', 'report'],
    [
      'designer',
      'explorer',
      'inspector',
      'builder',
      'play',
      'game',
      'importer',
      'lessons',
      'library',
      'check',
    ],
    ['chart', 'matrix', 'figures'],
    ['state'],
    ['ui'],
  ],
}

function zonesOf(area, layers) {
  const root = join(import.meta.dirname, area)
  const stray = readdirSync(root).find((name) => !name.startsWith('.') && !layers.flat().includes(name))
  if (stray) throw new Error(`${area}/${stray} is in no layer; add it to eslint.layers.mjs.`)
  return layers.flatMap((layer, level) =>
    layer.flatMap((name) => {
      const notUnder = layers
        .slice(0, level + 1)
        .flat()
        .filter((other) => other !== name)
      const from = notUnder.map((other) => join(root, other))
      const message = `${name} may import only from the layers under it; see eslint.layers.mjs.`
      return from.length > 0 ? [{ target: join(root, name), from, message }] : []
    }),
  )
}

const apart = (target, from, message) => ({ target, from, message })

export const zones = [
  apart('src-shared', ['src-main', 'src-renderer', 'scripts'], 'src-shared lies under everything.'),
  apart('src-renderer', ['src-main', 'scripts'], 'The window reaches the main process only through the API.'),
  apart('src-main', ['src-renderer', 'scripts'], 'Move what is needed to src-shared.'),
  apart(
    'src-main/solver',
    ['api', 'lessons', 'workshop', 'advice', 'clause', 'design', 'explain', 'verify', 'formats'].map(
      (name) => `src-shared/${name}`,
    ),
    'The solver knows the model, and nothing of files or screens.',
  ),
  apart('src-main/solver', ['src-shared/paper'], 'The solver is tested against it, so it may not use it.'),
  ...Object.entries(LAYERS).flatMap(([area, layers]) => zonesOf(area, layers)),
]
