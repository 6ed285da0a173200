import type { Report } from '@shared/api'
import type { Instance } from '@shared/auction/instance'
import type { PricedPoint } from '@shared/auction/purchase'
import type { Offer } from '@shared/clause/offer'
import type { Measures } from '@shared/explain/measures'

/** What the first page of a report is written from. */
export interface Findings {
  report: Report
  instance: Instance
  chosen: PricedPoint
  offer: Offer
  measures: Measures
}
