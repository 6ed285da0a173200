// How to run an auction by hand from the sheets of its workbook.
import type { Instance } from '@shared/auction/instance'
import { isOneItem } from '@shared/auction/lots'
import { vocabularyOf } from '@shared/auction/vocabulary'

function winnersWords(instance: Instance, first: string): string {
  const { bidder, noSale } = vocabularyOf(instance.organiser.side)
  const ties = `In a tie, the lower place number goes first.`
  const dealt =
    instance.lots.count === 1
      ? `The first ${bidder} wins.`
      : 'The first gets the largest lot in the sheet Lots, the next the next largest, and so on, one lot each. Lots that are left over stay empty.'
  return `Rank those who are in, the ${first} first. ${ties} ${dealt} If nobody is in, there is ${noSale}.`
}

function paymentWords(instance: Instance): string {
  const { pays } = vocabularyOf(instance.organiser.side)
  if (isOneItem(instance.lots)) return `The winner ${pays} their threshold.`
  if (instance.lots.steps.length === 1) return `A winner ${pays} their threshold times the size of the lot.`
  return `A winner has a threshold for each size in the sheet Lots, up to the size that they won. Multiply each threshold by that size's step, and add these up. The winner ${pays} the sum.`
}

export function termsSteps(instance: Instance): string[] {
  const { bidder, reserve, shortOf, best, better, crediting, uncrediting } = vocabularyOf(
    instance.organiser.side,
  )
  const rival =
    instance.lots.count === 1
      ? `the ${best} counted bid among the others who are in`
      : `the counted bid that ranks Nth among the others who are in, where N is the number of lots of that size or more,`
  return [
    `Look up each place's ${reserve} and credit in the sheet Terms. A bid ${shortOf} its ${reserve} is out, and so is a ${bidder} who makes no bid.`,
    `Every other bid counts as bid ${crediting} (1 + credit).`,
    winnersWords(instance, `${best} counted bid`),
    `To find a winner's threshold${instance.lots.count > 1 ? ' for a size' : ''}, take ${rival} ${uncrediting} (1 + the winner's own credit). The threshold is the ${better} of that and the winner's ${reserve}. If there is no such bid, it is the ${reserve}.`,
    paymentWords(instance),
  ]
}

function roundingWords(instance: Instance): string {
  const { bidder, value, rounded, shortOf, worst } = vocabularyOf(instance.organiser.side)
  return `Round each bid ${rounded} to a ${value} that the sheet Listed bids has for its place. A bid ${shortOf} them all counts as the ${worst} of them. A ${bidder} who makes no bid cannot win, and in every step counts as having bid ${shortOf} them all.`
}

export function scoreSteps(instance: Instance, hasReferees: boolean): string[] {
  const { value, shortOf, worst } = vocabularyOf(instance.organiser.side)
  const forSize = instance.lots.steps.length > 1 ? [' for a size', 'that size or more'] : ['', 'a lot']
  return [
    roundingWords(instance),
    ...(hasReferees
      ? [
          'Go down the sheet Referees to the first referee whose rounded bid is not their mark. If it is under the mark, use the column First score. If it is over, or all are at their marks, use the column Second score.',
        ]
      : []),
    'Look up each rounded bid in the sheet Scores. A bid whose score is "never" is out.',
    winnersWords(instance, 'highest score'),
    `A bid that was ${shortOf} all its listed ${value}s keeps its rank but cannot win: a lot that falls to it stays empty.`,
    `A winner's threshold${forSize[0]} is the ${worst} of their listed ${value}s whose score would still have won ${forSize[1]}, ties included, against the same scores of the others.`,
    paymentWords(instance),
  ]
}

export function thresholdSteps(instance: Instance): string[] {
  const { bidder, atLeast, noSale } = vocabularyOf(instance.organiser.side)
  const wins =
    instance.lots.steps.length > 1
      ? `A ${bidder} gets the largest size for which their own bid, not rounded, is ${atLeast} the threshold.`
      : `A ${bidder} wins if their own bid, not rounded, is ${atLeast} their threshold.`
  return [
    roundingWords(instance),
    "Each place has a sheet of Thresholds, with its number. In it, find the row with the others' rounded bids.",
    `${wins} Where the threshold is "never", no bid is enough. If nobody wins, there is ${noSale}.`,
    paymentWords(instance),
  ]
}

export function openingSteps(instance: Instance, isDrawn: boolean, isLottery: boolean): string[] {
  const { bidder } = vocabularyOf(instance.organiser.side)
  return [
    `Each ${bidder} may make one sealed bid${isOneItem(instance.lots) ? '' : ', for a size of 1'}. The first sheet after this one gives each ${bidder} a numbered place in the rule.`,
    ...(isDrawn
      ? [
          `Before the bids are opened, deal the places of each draw group at random among its ${bidder}s. Each then goes by the place that they drew.`,
        ]
      : []),
    ...(isLottery
      ? [
          "Before the bids are opened, draw one auction with the chances in the sheet Lottery. Follow its steps below, with the sheets that have that auction's number in brackets.",
        ]
      : []),
  ]
}
