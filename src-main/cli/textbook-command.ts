import { Command } from 'commander'
import { textbookAuctions } from '@shared/auction/textbook'
import { versionFor } from '@shared/formats/file-order'
import type { Fraction } from '@shared/numbers/exact'
import { options, parseAmount, readInstanceFile } from './options'
import { revenueHeading, totalPrinter } from './spending'
import { amountText, print, printJson, tableText } from './terminal'

export function textbookCommand(): Command {
  return new Command('textbook')
    .description('score the classic auctions exactly')
    .argument('<INSTANCE>', 'an instance file, or -')
    .option(
      '--reserve <R>',
      "the common reserve, or a buyer's ceiling (default: the one that earns or saves most)",
      parseAmount,
    )
    .option('--price <P>', 'the posted price (default: the one that earns or saves most)', parseAmount)
    .addOption(options.json())
    .action((path: string, given: { reserve?: Fraction; price?: Fraction; json?: boolean }) => {
      const instance = readInstanceFile(path)
      const textbook = textbookAuctions(instance, given)
      if (given.json)
        return printJson({ format: 'auction-frontier/textbook', version: versionFor(instance), ...textbook })
      const rows = textbook.auctions.map(({ name, prices, welfare, revenue }) => [
        prices.length > 0 && prices.length <= 5 ? `${name} (${prices.map(amountText).join(', ')})` : name,
        ...[welfare, revenue].map(totalPrinter(instance)),
      ])
      print(tableText([['Auction', 'Welfare', revenueHeading(instance)], ...rows], 1))
    })
}
