// The oracle numbers winners as files do.
import { thresholdsOfWinners, winnersOfThresholds } from '@shared/auction/thresholds'
import { allocationOf, winnersOfAllocation } from '@shared/formats/allocation'

export const allocationOfThresholds = (lines, thresholds) =>
  allocationOf(winnersOfThresholds(lines, thresholds))
export const thresholdsOfAllocation = (lines, allocation) =>
  thresholdsOfWinners(lines, winnersOfAllocation(allocation))
