import { copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { COMPILERS, ensureDebianPackages } from './debian'
import { cachedFolder, notice, run } from './shell'

const PREBUILT_NODE_API = 10
const BINDING = 'better_sqlite3.node'

function packageFolder(name: string, from: string): string {
  return dirname(createRequire(join(from, 'package.json')).resolve(`${name}/package.json`))
}

function nodeHeaders(): string {
  const folder = join(dirname(realpathSync(process.execPath)), '../include/node')
  if (process.platform === 'win32' || !existsSync(join(folder, 'node_api.h'))) {
    throw new Error(
      `SQLite cannot be compiled for this runtime (no headers in ${folder}). Use Node 22.14 or later.`,
    )
  }
  return folder
}

function compile(root: string, source: string, cwd: string): void {
  notice('Compiling SQLite for an older runtime; this happens once and takes about a minute…')
  const headers = nodeHeaders()
  ensureDebianPackages(COMPILERS)
  const defines =
    readFileSync(join(source, 'deps/defines.gypi'), 'utf8').match(/(?:HAVE|SQLITE)_[^']+/g) ?? []
  const sqlite = join(source, 'deps/sqlite3')
  const common = ['-O1', '-fPIC', '-w', '-c']
  run('gcc', [...common, ...defines.map((name) => `-D${name}`), join(sqlite, 'sqlite3.c')], { cwd })
  const addonDefines = [
    'NAPI_VERSION=8',
    'NAPI_DISABLE_CPP_EXCEPTIONS',
    'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
    'BUILDING_NODE_EXTENSION',
  ].map((name) => `-D${name}`)
  const includes = [headers, packageFolder('node-addon-api', source), sqlite].map((folder) => `-I${folder}`)
  const shim = ['-include', join(root, 'scripts/runtime/boxed-references.h')]
  const language = ['-std=c++20', '-fvisibility=hidden']
  const addon = join(source, 'src/better_sqlite3.cpp')
  run('g++', [...common, ...language, ...addonDefines, ...includes, ...shim, addon], { cwd })
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : ['-Wl,-Bsymbolic']
  run('g++', ['-shared', ...linking, 'sqlite3.o', 'better_sqlite3.o', '-o', BINDING], { cwd })
}

/** better-sqlite3's prebuilt binary crashes older runtimes; it prefers one in build/Release. */
export function ensureSqliteBinding(root: string, nodeApi: number): void {
  if (nodeApi >= PREBUILT_NODE_API) return
  const source = packageFolder('better-sqlite3', root)
  const target = join(source, 'build/Release', BINDING)
  if (existsSync(target)) return
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')) as { version: string }
  const name = `better-sqlite3-${version}-${process.platform}-${process.arch}`
  const built = cachedFolder(name, (folder) => compile(root, source, folder))
  mkdirSync(dirname(target), { recursive: true })
  copyFileSync(join(built, BINDING), target)
}
