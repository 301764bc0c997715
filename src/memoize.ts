/** Computes a fact once per object, and keeps it no longer than the object lives. */
export function memoize<Key extends object, Fact>(compute: (key: Key) => Fact): (key: Key) => Fact {
  const facts = new WeakMap<Key, Fact>();
  // Not by `getOrCreate`: code that has to serve every kind of map is slower at each.
  return (key) => {
    const known = facts.get(key);
    if (known !== undefined || facts.has(key)) return known as Fact;
    const fact = compute(key);
    facts.set(key, fact);
    return fact;
  };
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

export function getOrCreate<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  create: (key: Key) => Value,
): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = create(key);
  store.set(key, value);
  return value;
}

/** `Map.groupBy`, which Node 20 lacks. Items without a key are left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) getOrCreate(groups, key, () => []).push(item);
  }
  return groups;
}
