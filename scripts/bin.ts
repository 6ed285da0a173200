#!/usr/bin/env node
// The `auction-frontier` command: runs a verb, or with none finds an Electron and opens the app.
import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { runCommand, usage } from '../src-main/cli'
import { hasDisplay, prepareElectron } from './runtime/electron'
import { checkSandbox } from './runtime/sandbox'
import { isRoot, notice } from './runtime/shell'

function openApp(): number {
  if (!hasDisplay()) {
    notice(`There is no display, so the app cannot open. The command line works without one:\n\n${usage()}`)
    notice('In a checkout, run it as "npx auction-frontier".')
    return 2
  }
  const root = resolve(__dirname, '../..')
  const args = isRoot ? [root, '--no-sandbox'] : [root]
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const electron = prepareElectron(root)
  if (!isRoot) checkSandbox(electron)
  const result = spawnSync(electron, args, { stdio: 'inherit', env })
  if (result.error) throw result.error
  return result.status ?? 2
}

const args = process.argv.slice(2)
if (args.length > 0) void runCommand(args)
else {
  try {
    process.exitCode = openApp()
  } catch (error) {
    notice((error as Error).message)
    process.exitCode = 2
  }
}
