// Runs npm scripts side by side, and fails if any of them does: `together.ts lint types`.
import { spawn } from 'node:child_process'
import { notice } from './runtime/shell'

for (const script of process.argv.slice(2)) {
  spawn(`npm run --silent ${script}`, { stdio: 'inherit', shell: true }).on('close', (status) => {
    if (status === 0) return
    notice(`"npm run ${script}" failed.`)
    process.exitCode = 1
  })
}
