// Files that come unasked: dropped, pasted, or handed over by the desktop.
import { until } from '@vueuse/core'
import type { GivenFile } from '@shared/api'
import { checkFileSize } from '@shared/formats/text'
import { InputError, within } from '@shared/input-error'
import { useLibrary } from '../state/library'
import { useNotices } from '../ui/notices'

let lastTurn: Promise<void> = Promise.resolve()

/** A failure keeps out only its own file, and no file takes the import dialog from another. */
export function openInTurn(name: string, read: () => GivenFile | Promise<GivenFile>): void {
  const library = useLibrary()
  const notices = useNotices()
  const open = async (): Promise<void> => {
    if (library.importing) {
      const waiting = { text: `${name} opens when this import is finished or cancelled.`, isLasting: true }
      notices.show(waiting)
      await until(() => library.importing).toBeUndefined()
      notices.dismiss(waiting)
    }
    await library.openFile(await read())
  }
  lastTurn = lastTurn.then(open).catch(notices.fail)
}

async function readDropped(file: File): Promise<GivenFile> {
  within(file.name, () => checkFileSize(file.size))
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(`${file.name}: this is a folder, or a file that cannot be read`)
  })
  return { name: file.name, bytes: new Uint8Array(buffer) }
}

export function openDropped(files: File[]): void {
  for (const file of files) openInTurn(file.name, () => readDropped(file))
}
