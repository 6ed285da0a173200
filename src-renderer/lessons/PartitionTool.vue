<script setup lang="ts">
import { ref } from 'vue'
import type { DraftBidder } from '@shared/design/draft'
import { readInstance } from '@shared/formats/read-instance'
import { userMessageOf } from '@shared/input-error'
import { PARTITION_NUMBERS } from '@shared/lessons/lessons'
import { halvesOf, partitionMarket, readPartitionNumbers } from '@shared/lessons/partition'
import { awaitAnswer } from '../state/answers'
import { useFrontier } from '../state/frontier'
import { useMarket } from '../state/market'
import { useSelection } from '../state/selection'

const market = useMarket()
const solved = useFrontier()
const selection = useSelection()
const text = ref(PARTITION_NUMBERS.join(' '))
const verdict = ref('')

async function decide(): Promise<string> {
  const numbers = readPartitionNumbers(text.value)
  const { file, welfare } = partitionMarket(numbers)
  const { name, notes, currency, decimalMark } = market.draft
  market.edit({ name, notes, currency, decimalMark, bidders: file.bidders as DraftBidder[], correlation: 0 })
  const asked = solved.numbers
  const query = { kind: 'exact-value', objective: 'welfare', amount: welfare } as const
  const { answer, failure } = await awaitAnswer(
    'ask',
    { instance: file, query },
    () => solved.numbers === asked,
  )
  if (!answer) return failure
  if (answer.status === 'undecided') return answer.reason
  if (answer.status === 'none')
    return `No auction has welfare exactly ${welfare}, so the numbers cannot be split evenly.`
  const { id } = selection.pin({ name: `Split of ${numbers.join(' ')}`, mechanism: answer.mechanism })
  selection.choose({ kind: 'pin', id })
  const halves = halvesOf(numbers, readInstance(file), answer.mechanism[0].rule)
  return `An auction has welfare exactly ${welfare}, and it says: ${halves.map((half) => half.join(' + ')).join(' = ')}.`
}

async function submit(): Promise<void> {
  verdict.value = 'Searching…'
  verdict.value = await decide().catch(userMessageOf)
}
</script>

<template>
  <form class="card stack" aria-label="Partition" @submit.prevent="submit">
    <div class="row">
      <input v-model="text" class="grow" type="text" aria-label="Numbers to split" data-own-undo />
      <button class="primary">Split them</button>
    </div>
    <p v-if="verdict" role="status">{{ verdict }}</p>
  </form>
</template>
