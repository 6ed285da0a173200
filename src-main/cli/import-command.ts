import { Command } from 'commander'
import { parseJson } from '@shared/formats/json'
import { readInstance } from '@shared/formats/read-instance'
import { flagOf, type ImportOptions } from '@shared/formats/table-import'
import { decodeJsonText } from '@shared/formats/text'
import { within } from '@shared/input-error'
import { readBytes } from '../files/read-file'
import { importOptionsOf, readTable, withTableOptions, type TableFlags } from './table-options'
import { printJson, warn } from './terminal'

async function importFile(path: string, flags: TableFlags): Promise<void> {
  const { looksLikeJson } = await import('../import/looks-like-json')
  const bytes = within(path, () => readBytes(path))
  if (!looksLikeJson(path, bytes)) return printJson((await readTable(path, bytes, flags)).instance)
  const { file, warnings } = within(path, () => readInstance(parseJson(decodeJsonText(bytes))))
  for (const warning of warnings) warn(`warning: ${path === '-' ? 'standard input' : path}: ${warning}`)
  for (const [name, setting] of Object.entries(importOptionsOf(flags)))
    if (setting !== undefined)
      warn(
        `warning: ${flagOf(name as keyof ImportOptions)} has no effect: the file is an instance, not a table.`,
      )
  printJson({ ...file, name: flags.name ?? file.name })
}

export function importCommand(): Command {
  const command = new Command('import')
    .description('read a text table or a workbook and print an instance')
    .argument('<TABLE>', 'a table or an instance file, or - for standard input')
  return withTableOptions(command)
    .option('--json', 'has no effect: the output is always JSON')
    .action(importFile)
}
