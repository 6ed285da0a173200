import type { Bridge, Events, ProgressOf, RequestName, RequestOf, Responses } from '@shared/api'
import { unwrap, wrap } from '@shared/api/parcel'
import { InputError } from '@shared/input-error'
import { useNotices } from './notices'

const { bridge } = window as unknown as { bridge: Bridge }

const progressListeners = new Map<string, (progress: never) => void>()
// Progress travels apart from the reply, and is dropped if it arrives after it.
listen('progress', ({ id, progress }) => progressListeners.get(id)?.(progress as never))

/** Asks the main process. The payload must be plain data, not reactive. */
export async function request<Name extends RequestName>(
  name: Name,
  payload: RequestOf<Name>,
  call?: { signal: AbortSignal; onProgress(progress: ProgressOf<Name>): void },
): Promise<Responses[Name]> {
  const id = crypto.randomUUID()
  if (call) progressListeners.set(id, call.onProgress)
  call?.signal.addEventListener('abort', () => request('cancel', id))
  const reply = unwrap(
    await bridge.request(name, wrap(payload), id).finally(() => progressListeners.delete(id)),
  )
  if (!reply.ok) throw new InputError(reply.message)
  return reply.value
}

export function listen<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => unknown,
): void {
  // An error or a promise that crossed the bridge would fail in the preload's world, where no screen hears it.
  const hear = async (payload: Events[Name]): Promise<unknown> => listener(payload)
  bridge.on(name, (payload) => void hear(unwrap(payload)).catch((error) => useNotices().fail(error)))
}
