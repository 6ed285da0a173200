// `package.ts` builds this system's installers in dist/, on official Electron.
// `package.ts FOLDER` builds a trial package there for the tests: no downloads, on the runtime in use.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { build, DIR_TARGET, Platform, type Configuration } from 'electron-builder'
import { configuration } from './packaging/configuration'
import { makeDeb } from './packaging/deb'
import { prepareElectron, runtimeVersion } from './runtime/electron'
import { FALLBACK_VERSION } from './runtime/fallback-electron'
import { notice } from './runtime/shell'

/** The fallback runtime lacks the last fuse and a function that the test driver needs, and has a launcher to remove. */
function fallbackAdjustments({ electronFuses, files }: Configuration): Configuration {
  const main = 'out/trial.js'
  writeFileSync(main, "process.getBuiltinModule ??= require\nrequire('./main')\n")
  return {
    files: [...(files as string[]), main],
    extraMetadata: { main },
    electronFuses: { ...electronFuses, grantFileProtocolExtraPrivileges: undefined },
    afterExtract: ({ appOutDir }) => rmSync(join(appOutDir, 'resources/app'), { recursive: true }),
  }
}

function trialConfiguration(output: string): Configuration {
  const electron = prepareElectron(process.cwd())
  const electronVersion = runtimeVersion(electron, 'electron')
  const isFallback = electronVersion === FALLBACK_VERSION
  const release = configuration(isFallback)
  return {
    ...release,
    directories: { ...release.directories, output },
    electronVersion,
    electronDist: process.platform === 'darwin' ? resolve(electron, '../../../..') : dirname(electron),
    ...(isFallback && fallbackAdjustments(release)),
  }
}

async function makePackages(trialFolder: string | undefined): Promise<void> {
  const config = trialFolder ? trialConfiguration(trialFolder) : configuration()
  await build({
    config,
    publish: 'never',
    targets: Platform.current().createTarget(trialFolder && DIR_TARGET),
  })
  if (!existsSync('/etc/debian_version')) return
  const output = config.directories!.output!
  const unpacked = readdirSync(output).find((name) => /^linux.*-unpacked$/.test(name))!
  // A trial package is thrown away, so its size does not matter.
  const gzipLevel = trialFolder ? 1 : 6
  notice(`Made ${makeDeb(join(output, unpacked), output, gzipLevel)}`)
}

makePackages(process.argv[2]).catch((error: Error) => {
  notice(error.message)
  process.exitCode = 1
})
