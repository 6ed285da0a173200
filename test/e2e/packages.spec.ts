import { execFileSync, execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { listPackage } from '@electron/asar'
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses'
import { correlatedMarket } from '../bench/families'
import { expect, ROOT_FLAGS, test } from './app'
import { mainFlow } from './main-flow'
import { drawnAfter } from './plain-launch'

test.describe.configure({ timeout: 600_000 })

const shell = (command, cwd = '.') => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' })

/** Installs the package outside the checkout, and gives its executable and its archive. */
function install(built, target) {
  const found = (pattern) =>
    join(
      built,
      readdirSync(built).find((name) => pattern.test(name)),
    )
  const paths = (executable, archive) => [join(target, executable), join(target, archive, 'app.asar')]
  if (existsSync('/etc/debian_version')) {
    execFileSync('dpkg-deb', ['--extract', found(/\.deb$/), target])
    const read = (path) => readFileSync(join(target, 'usr/share', path), 'utf8')
    expect(read('applications/auction-frontier.desktop')).toContain(
      'MimeType=application/x-auction-frontier-workshop;',
    )
    expect(read('mime/packages/auction-frontier.xml')).toContain('<glob pattern="*.afw"/>')
    // Without user namespaces, as on Ubuntu 24.04, the app starts only if this helper is setuid root.
    expect(execFileSync('dpkg-deb', ['--contents', found(/\.deb$/)], { encoding: 'utf8' })).toMatch(
      /^-rwsr-xr-x root\/root .* \.\/opt\/auction-frontier\/chrome-sandbox$/m,
    )
    return paths('usr/bin/auction-frontier', 'opt/auction-frontier/resources')
  }
  cpSync(found(/^mac|-unpacked$/), target, { recursive: true, verbatimSymlinks: true })
  return process.platform === 'darwin'
    ? paths('Auction Frontier.app/Contents/MacOS/Auction Frontier', 'Auction Frontier.app/Contents/Resources')
    : paths(process.platform === 'win32' ? 'Auction Frontier.exe' : 'auction-frontier', 'resources')
}

test('the desktop package installs, has its fuses set, and runs the main flow and HiGHS', async ({
  idle: app,
}) => {
  shell(`npx tsx scripts/package.ts "${app.path('built')}"`)
  const [executable, archive] = install(app.path('built'), app.path('installed'))
  const packed = listPackage(archive, { isPack: false }).map((path) => path.replaceAll('\\', '/'))
  expect(packed.filter((path) => /^\/node_modules\/[^/]+$/.test(path)).sort()).toEqual([
    '/node_modules/better-sqlite3',
    '/node_modules/highs',
  ])

  const {
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  } = FuseV1Options
  const wire = await getCurrentFuseWire(executable)
  const fuses = [
    RunAsNode,
    EnableNodeOptionsEnvironmentVariable,
    EnableNodeCliInspectArguments,
    OnlyLoadAppFromAsar,
  ]
  expect(String.fromCharCode(...fuses.map((fuse) => wire[fuse]))).toBe('0001')
  await drawnAfter(executable, ROOT_FLAGS, { AUCTION_FRONTIER_DATA: app.path('untouched') }, app.folder)

  // The test driver needs the inspector, which the package has fused off.
  await flipFuses(executable, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: process.platform === 'darwin',
    [EnableNodeCliInspectArguments]: true,
  })
  await mainFlow(app, { executable })
  expect(await app.electron.evaluate(({ app: electron }) => electron.getAppPath())).toMatch(
    /installed.*app\.asar$/,
  )
  await app.open(correlatedMarket([5, 4, 4]))
  await expect(app.page.getByTestId('proof')).toHaveText(/match or beat every .* to within (0\.\d+|1)%/)
  await app.choose('test/fixtures/tables/bids.csv')
  await expect(app.button('Import')).toBeEnabled()
})

/** The files as they are now, committed or not. */
function copySources(folder) {
  const isSource = (path) => !['node_modules', 'out', 'dist', 'test-results', '.git'].includes(basename(path))
  cpSync('.', folder, { recursive: true, preserveTimestamps: true, filter: isSource })
}

/** Packing builds anew, so it is done in a copy: other tests are running the checkout's build. */
function tarballAt(folder) {
  copySources(folder)
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction')
  return join(folder, shell('npm pack --silent', folder).trim().split('\n').at(-1))
}

function repositoryAt(folder) {
  copySources(folder)
  shell(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Test',
    folder,
  )
  return `git+${pathToFileURL(folder)}`
}

const SOURCES = { 'npm pack': tarballAt, 'a git URL': repositoryAt }

for (const [name, sourceAt] of Object.entries(SOURCES)) {
  test(`installed by ${name} into an empty folder, the command solves and opens the app`, async ({
    idle: app,
  }) => {
    const folder = app.path('empty')
    mkdirSync(folder)
    const source = sourceAt(app.path('source'))
    shell(`npm install --prefer-offline --no-audit --no-fund --prefix . "${source}"`, folder)
    const solve = (path) => JSON.parse(shell(`npx --no auction-frontier solve "${path}" --json`, folder))
    const { points } = solve(resolve('test/cases/figure-2.json'))
    expect(points.at(-1)).toEqual({ welfare: 17, revenue: 11 })
    expect(solve(app.write('three.json', correlatedMarket([5, 4, 4])))).toMatchObject({
      complete: true,
      method: 'integer programs',
    })
    const bin = join(folder, 'node_modules/auction-frontier/out/main/bin.js')
    await drawnAfter(
      process.execPath,
      [bin],
      { AUCTION_FRONTIER_DATA: app.data, AUCTION_FRONTIER_ELECTRON: undefined },
      folder,
    )
  })
}
