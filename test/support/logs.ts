import { pastOf } from '@shared/advice/past'
import { readInstance } from '@shared/formats/read-instance'
import { importTable } from '../../src-main/import'

export async function imported(text, options = { splitBy: 'type' }) {
  const preview = await importTable('log.csv', Buffer.from(text), options)
  const instance = readInstance(preview.instance)
  return { preview, instance, past: pastOf(instance, preview.past) }
}
