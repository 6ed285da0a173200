import { Command } from 'commander'
import { textbookAuctions } from '@shared/auction/textbook'
import type { Fraction } from '@shared/numbers/exact'
import { options, parseAmount, readInstanceFile } from './options'
import { amountText, print, printJson, tableText } from './terminal'

export function textbookCommand(): Command {
  return new Command('textbook')
    .description('score the classic auctions exactly')
    .argument('<INSTANCE>', 'an instance file, or -')
    .option('--reserve <R>', 'the common reserve (default: the one that earns most)', parseAmount)
    .option('--price <P>', 'the posted price (default: the one that earns most)', parseAmount)
    .addOption(options.json())
    .action((path: string, given: { reserve?: Fraction; price?: Fraction; json?: boolean }) => {
      const textbook = textbookAuctions(readInstanceFile(path), given)
      if (given.json) return printJson({ format: 'auction-frontier/textbook', version: 1, ...textbook })
      const rows = textbook.auctions.map(({ name, prices, welfare, revenue }) => [
        prices.length > 0 && prices.length <= 5 ? `${name} (${prices.map(amountText).join(', ')})` : name,
        amountText(welfare),
        amountText(revenue),
      ])
      print(tableText([['Auction', 'Welfare', 'Revenue'], ...rows], 1))
    })
}
