/** "other" is known to be none of the built-ins. */
export type CollectionKind = "array" | "date" | "map" | "other" | "set";

export function kindOfBuiltIn(name: string | undefined): CollectionKind | undefined {
  if (name === undefined) return undefined;
  if (/^(?:Readonly|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?)?Array$/.test(name)) return "array";
  if (/^(?:Readonly|Weak)?Map$/.test(name)) return "map";
  if (/^(?:Readonly|Weak)?Set$/.test(name)) return "set";
  return name === "Date" ? "date" : undefined;
}

const MUTATORS: Record<CollectionKind, RegExp | undefined> = {
  array: /^(?:copyWithin|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/,
  date: /^set(?:UTC)?(?:Date|FullYear|Hours|Milliseconds|Minutes|Month|Seconds|Time)$/,
  map: /^(?:clear|delete|getOrInsert(?:Computed)?|set)$/,
  set: /^(?:add|clear|delete)$/,
  other: undefined,
};

export function isMutatorOf(kind: CollectionKind, method: string): boolean {
  return MUTATORS[kind]?.test(method) ?? false;
}

/** Whether some built-in has a mutator of this name. */
export function isMutatorName(method: string): boolean {
  return Object.values(MUTATORS).some((names) => names?.test(method));
}
