<script setup lang="ts">
import { DAYS_KEPT_DELETED } from '@shared/api'
import { marketName } from '@shared/formats/instance-file'
import { counted } from '@shared/input-error'
import { useLibrary } from '../state/library'
import { locale } from '../ui/appearance'
import ModalDialog from '../ui/ModalDialog.vue'

const library = useLibrary()
/** To the second, since the time may be all that tells two markets of one name apart. */
const times = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'medium' })
</script>

<template>
  <ModalDialog heading="Recently deleted" @close="library.showsDeleted = false">
    <template #default="{ closeAnd }">
      <p class="muted">
        A deleted market is kept for {{ DAYS_KEPT_DELETED }} days, with all that belongs to it.
      </p>
      <p v-if="library.deleted.length === 0">There is none.</p>
      <ul v-else class="stack scroll ringed">
        <li v-for="each in library.deleted" :key="each.id" class="row">
          <div :id="`deleted-${each.id}`" class="grow">
            <p>
              <bdi>{{ marketName(each) }}</bdi>
            </p>
            <p class="muted small">
              {{ counted(each.bidders, 'bidder') }} · deleted {{ times.format(each.deletedAt) }}
            </p>
            <p v-if="each.notes" class="muted small clip">{{ each.notes }}</p>
          </div>
          <button :aria-describedby="`deleted-${each.id}`" @click="closeAnd(() => library.restore(each.id))">
            Restore
          </button>
        </li>
      </ul>
    </template>
    <template #buttons="{ close }"><button @click="close">Close</button></template>
  </ModalDialog>
</template>
