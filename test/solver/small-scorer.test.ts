import { expect, test } from 'vitest'
import { LineScorer } from '@shared/auction/scoring'
import { readInstance } from '@shared/formats/read-instance'
import { scorerFor } from '../../src-main/solver/two-bidders/small-scorer'
import { TWO_BIDDER_FAMILIES } from '../bench/families'

test.each([0, 30, 40, 44, 48, 60])('lines score as in big integers, with weights near 2^%i', (bits) => {
  const market = TWO_BIDDER_FAMILIES.spiky(5)
  const joint = market.joint.map((row) => row.map((weight) => String((BigInt(weight) << BigInt(bits)) + 1n)))
  const instance = readInstance({ ...market, joint })
  const quick = scorerFor(instance)
  const plain = new LineScorer(instance)
  for (let line = 0; line < 10; line++)
    expect(quick.shares(line, [5, 3, 3, 0])).toEqual(plain.shares(line, [5, 3, 3, 0]))
})
