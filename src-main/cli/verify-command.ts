import { Command } from 'commander'
import { withExactText } from '@shared/auction/frontier'
import type { Instance } from '@shared/auction/instance'
import { vocabularyOf } from '@shared/auction/vocabulary'
import type { Fault } from '@shared/verify/verdict'
import { verifyMechanism, type Verdict } from '@shared/verify/verify'
import { totalsText } from './describe-mechanism'
import { options, readJsonFile } from './options'
import { EXIT, print, printJson } from './terminal'

const FAULT_WORDS: Record<Exclude<Fault['kind'], 'not-truthful' | 'payment'>, string> = {
  threshold: 'the thresholds are wrong',
  total: 'the totals are wrong',
  lottery: 'the lottery is faulty',
  lots: 'the awards do not fit the lots',
  scores: 'the scores break the rules of the format',
  terms: 'the terms break the rules of the format, or the tables do not keep to them',
  draw: 'the draw is faulty',
}

function paymentWords({ lots, organiser }: Instance): string {
  if (lots.count > 1) return 'the charges are not those of the steps in size'
  const { least, value } = vocabularyOf(organiser.side)
  return `the payments are not ${lots.steps[0].size === lots.scale ? '' : 'the size times '}the ${least} winning ${value}s`
}

function headline({ faults, truthful, instance, file }: Verdict): string {
  if (truthful === false) return 'Not truthful.'
  if (faults.length === 0) return 'Truthful, and every figure that was checked is right.'
  const isSimple = (file.lottery ?? [file]).every(({ simple }) => simple)
  const payment = isSimple ? 'the prices are not those of the terms' : paymentWords(instance)
  const words = { ...FAULT_WORDS, payment }
  const { bidder } = vocabularyOf(instance.organiser.side)
  const reasons = new Set(faults.flatMap(({ kind }) => (kind === 'not-truthful' ? [] : words[kind])))
  const lies = truthful
    ? `No ${bidder} gains by lying.`
    : `Whether a ${bidder} gains by lying was not decided.`
  return `Not valid: ${[...reasons].join('; ')}. ${lies}`
}

function verdictText(verdict: Verdict): string {
  const { faults, totals, checked, notChecked } = verdict
  const explained = notChecked.map((name) =>
    name === 'epsilon'
      ? 'epsilon (how near the best this auction is; only solving the market shows that)'
      : name,
  )
  return [
    headline(verdict),
    ...faults.map(({ message }) => message),
    ...(totals && faults.length === 0 ? [totalsText(verdict.instance, totals, () => totals.paid)] : []),
    `Checked: ${checked.join(', ')}.`,
    ...(explained.length > 0 ? [`Not checked: ${explained.join(', ')}.`] : []),
  ].join('\n')
}

export function verifyCommand(): Command {
  return new Command('verify')
    .description("check a mechanism file's truthfulness, prices and totals, but not its ε")
    .argument('<MECHANISM>', 'a mechanism file, or - for standard input')
    .addOption(options.json())
    .action((path: string, { json }: { json?: boolean }) => {
      const verdict = readJsonFile(path, verifyMechanism)
      const { faults, totals, truthful, checked, notChecked } = verdict
      const valid = faults.length === 0
      if (json)
        printJson({ valid, truthful, ...(totals && withExactText(totals)), faults, checked, notChecked })
      else print(verdictText(verdict))
      process.exitCode = valid ? EXIT.done : EXIT.no
    })
}
