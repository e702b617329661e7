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
