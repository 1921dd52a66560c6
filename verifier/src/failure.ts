/** A numbered check of the specification does not hold. */
export class CheckFailure extends Error {
  constructor(
    readonly check: number,
    readonly reason: string,
    readonly row: number | null = null,
  ) {
    super(`Check ${check} failed${row === null ? "" : ` at row ${row}`}: ${reason}`);
  }
}

/** What the reader supplied cannot be used, so no verdict was reached. */
export class InputError extends Error {}

/** Every numbered check is made through this. A reason never quotes the file, so it is safe to print. */
export function check(number: number, holds: boolean, reason: string, row: number | null = null): asserts holds {
  if (!holds) throw new CheckFailure(number, reason, row);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
