/** A fault that the user can mend. The command prints its one line, and exits with 2. */
export class Misuse extends Error {}

export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\n[^]*/, "");
}
