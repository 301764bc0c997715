/** Tells whether a name is in a table. */
export type Words = (name: string | undefined) => boolean;

export function exactly(words: readonly string[]): Words {
  const known = new Set<string | undefined>(words);
  return (name) => known.has(name);
}

/** `#destroy`, `_destroyAll` and `DestroyAll` all start with "destroy". */
export function startingWith(words: readonly string[]): Words {
  return matching(`^[#_]*(?:${words.join("|")})`, "i");
}

/** `onChange` starts with the word "on", where `only` does not. */
export function startingWithWord(words: readonly string[]): Words {
  return matching(`^[#_]*(?:${words.join("|")})(?![a-z])`, "");
}

export function endingWith(words: readonly string[]): Words {
  return matching(`(?:${words.join("|")})$`, "i");
}

export function containing(words: readonly string[]): Words {
  return matching(words.join("|"), "i");
}

export function either(...tables: readonly Words[]): Words {
  return (name) => tables.some((table) => table(name));
}

/** Each prefix before each word. */
export function prefixed(prefixes: readonly string[], words: readonly string[]): string[] {
  return prefixes.flatMap((prefix) => words.map((word) => prefix + word));
}

function matching(source: string, flags: string): Words {
  let pattern: RegExp | undefined;
  return (name) => name !== undefined && (pattern ??= new RegExp(source, flags)).test(name);
}
