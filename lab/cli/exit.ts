import { InputError } from '../input.js';

export const EXIT = { done: 0, problemFound: 1, badUsage: 2, incomplete: 3, interrupted: 130 } as const;

/** Ends a command with one line on stderr. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.badUsage,
    /** Fields for the JSON of work that this ends early. */
    readonly facts?: object,
  ) {
    super(message);
  }
}

/** How V8 words a failed allocation of a typed array, or of WebAssembly's memory. */
const NO_MEMORY = /allocation failed|out of memory|could not allocate/i;

/** Throws `error` again. A lack of memory becomes a stop like the budget's, so that what there is gets reported. */
export function stopIfOutOfMemory(error: unknown): never {
  if (!(error instanceof RangeError && NO_MEMORY.test(error.message)) || error instanceof InputError)
    throw error;
  throw new CommandError('Stopped: there is not enough memory. Use fewer keys.', EXIT.incomplete);
}
