export type Path = (string | number)[]

/** One thing wrong with some input: `path` locates it in the data, `place` says the same in words. */
export interface Problem {
  path: Path
  place: string
  cause: string
}

/** A failure that the user can mend. Its message is shown as it is, without a stack. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message)
  }

  static of(problems: Problem[]): InputError {
    const [{ place, cause }] = problems
    return new InputError(place ? `${place}: ${cause}` : cause, problems)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

// Both hosts have a console, though shared code sees the types of neither.
declare const console: { error(error: unknown): void }

/**
 * The message for a screen. Errors that are thrown for users keep the plain name "Error"; any other is a
 * slip of the app's own, whose words would help nobody, so it goes to the log.
 */
export function userMessageOf(error: unknown): string {
  if (!(error instanceof Error) || error.name === 'Error') return messageOf(error)
  console.error(error)
  return 'The app ran into a fault of its own, and could not do this. What was saved is unchanged.'
}

/** Runs `read`, and puts `place` before the message of any input error that it throws. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`, error.problems) : error
  }
}

export function pathText(path: Path): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at ? `.${key}` : key)).join('')
}

/** Some input as a message quotes it: short, and on one line. */
export function quote(input: unknown): string {
  if (Array.isArray(input)) return 'a list'
  if (typeof input === 'object' && input !== null) return 'an object'
  const text = JSON.stringify(input) ?? 'nothing'
  return text.length > 40 ? `${text.slice(0, 36)}…"` : text
}

export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`
}

export function listInWords(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('')
}
