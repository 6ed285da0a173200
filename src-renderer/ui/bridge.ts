import type { Bridge, RequestName, RequestOf, Responses } from '@shared/api'
import { InputError } from '@shared/input-error'

const { bridge } = window as unknown as { bridge: Bridge }

/** Asks the main process. The payload must be plain data, not reactive. */
export async function request<Name extends RequestName>(
  name: Name,
  payload: RequestOf<Name>,
): Promise<Responses[Name]> {
  const reply = await bridge.request(name, payload)
  if (!reply.ok) throw new InputError(reply.message)
  return reply.value
}

export const listen: Bridge['on'] = bridge.on
