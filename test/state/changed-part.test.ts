import { expect, test } from 'vitest'
import { compileDraft } from '@shared/design/compile'
import { removeBidder, setCells, setFamily, setJointCells, toJointTable } from '@shared/design/edits'
import { settled } from '@shared/design/fitted-grid'
import { newDraft, READY_STARTS } from '@shared/design/starts'
import {
  findChangedCell,
  findChangedFields,
  findChangedProfile,
  findChangedTabs,
} from '../../src-renderer/designer/changed-part'

const table = (name) => ({ name, values: [1, 2, 3], weights: [1, 1, 1] })
const draft = { ...newDraft('.'), bidders: ['A', 'B', 'C'].map(table) }

test('Undo finds the bidder who comes back, the cell and the field', () => {
  expect(findChangedTabs(removeBidder(draft, 1), draft)).toEqual([1])
  const edited = setCells(draft, 2, 1, 1, [['5']])
  expect(findChangedTabs(edited, draft)).toEqual([2])
  expect(findChangedCell(edited, draft, 2)).toEqual([1, 1])
  expect(findChangedTabs({ ...draft, ownValue: 1 }, draft)).toEqual(['details'])
  expect(findChangedFields({ ...draft, ownValue: 1 }, draft, 'details')).toEqual(['ownValue'])
  const joint = toJointTable(draft, compileDraft(draft))
  const changed = setJointCells(joint, [[5, '7']])
  expect(findChangedTabs(changed, joint)).toEqual(['correlation'])
  expect(findChangedProfile(changed, joint)).toEqual([0, 1, 2])
})

test('a grid that only followed the edit of another bidder is not the place', () => {
  const site = READY_STARTS[0].draft('.')
  const { family } = site.bidders[0]
  const edited = settled(site, setFamily(site, 0, { ...family, high: 2 * family.high }))
  expect(edited.bidders[1].values).not.toEqual(site.bidders[1].values)
  expect(findChangedTabs(edited, site)).toEqual([0])
  expect(findChangedFields(edited, site, 0)).toEqual(['high'])
  const slid = setFamily(site, 0, { ...family, parameters: [family.parameters[0], 0.11] })
  expect(findChangedFields(slid, site, 0)).toEqual(['parameters', 'parameter-1'])
})
