<script setup lang="ts">
import { useMarket } from '../state/market'
import ModalDialog from '../ui/ModalDialog.vue'
import { closeWindow, isAskingToClose } from './closing'
import { saveCopy } from './workshop-export'

const market = useMarket()
</script>

<template>
  <ModalDialog
    :heading="market.isSaving ? 'Your last edits are not saved' : 'Your edits are saved now'"
    @close="isAskingToClose = false"
  >
    <p v-if="market.isSaving">
      {{ market.saveFailure }} If you close now, your last edits to “<bdi>{{ market.instance.name }}</bdi
      >” are lost to the library. Make room, or save a copy on another disk and open it later.
    </p>
    <template #buttons="{ close, closeAnd }">
      <button @click="closeWindow">{{ market.isSaving ? 'Close without saving' : 'Close' }}</button>
      <span class="grow" />
      <button autofocus @click="close">Cancel</button>
      <button v-if="market.isSaving" class="primary" @click="closeAnd(saveCopy)">Save a copy…</button>
    </template>
  </ModalDialog>
</template>
