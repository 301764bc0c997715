/** An object of a file's model. They all share one store, which goes when the file does. */
export interface Modelled {
  readonly facts: Map<object, unknown>[];
}

let factCount = 0;

/**
 * Computes a fact once per object, and keeps it no longer than the object lives. A `WeakMap` does
 * that too, but its entries keep a file's tree from being collected young. Each call takes a
 * slot in every file's store, so a fact about the model is declared once, at the top of a module.
 */
export function memoize<Key extends object, Fact>(compute: (key: Key) => Fact): (key: Key) => Fact {
  const slot = factCount++;
  const others = new WeakMap<Key, Fact>();
  return (key) => {
    const { facts } = key as Partial<Modelled>;
    if (!facts) return getOrCreate(others, key, compute);
    const known = (facts[slot] ??= new Map());
    let fact = known.get(key);
    if (fact === undefined && !known.has(key)) known.set(key, (fact = compute(key)));
    return fact as Fact;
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
