import type { JSONSchema4 } from "@typescript-eslint/utils/json-schema";

/**
 * The schema of a string option. ESLint's error shows neither the option's name nor an `enum`, but
 * it does show a pattern, so the pattern carries both.
 */
export function matching(option: string, pattern: string, description: string): JSONSchema4 {
  return { type: "string", pattern: `^(?<${option}>${pattern})$`, description };
}

export function oneOf(option: string, words: readonly string[], description: string): JSONSchema4 {
  const pattern = words.map((word) => word.replace(/[.()]/g, "\\$&")).join("|");
  return { ...matching(option, pattern, description), type: "string", enum: [...words] };
}
