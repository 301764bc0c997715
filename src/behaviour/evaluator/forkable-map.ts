const NO_ENTRIES = new Map<never, never>();

/** A map whose copies share its entries until one of them changes. Most ways change few of theirs. */
export class ForkableMap<Key, Value extends object | string> {
  #entries: Map<Key, Value> = NO_ENTRIES;
  #isShared = true;

  /** A copy of another map, or else an empty one. */
  constructor(from?: ForkableMap<Key, Value>) {
    if (!from) return;
    this.#entries = from.#entries;
    from.#isShared = true;
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  has(key: Key): boolean {
    return this.#entries.has(key);
  }

  set(key: Key, value: Value): void {
    if (this.#entries.get(key) !== value) this.#own().set(key, value);
  }

  delete(key: Key): void {
    this.#own().delete(key);
  }

  clear(): void {
    this.#entries = NO_ENTRIES;
    this.#isShared = true;
  }

  /** The callback may change or delete the entry that it is given, and no other. */
  forEach(visit: (value: Value, key: Key) => void): void {
    this.#entries.forEach(visit);
  }

  #own(): Map<Key, Value> {
    if (this.#isShared) {
      const entries = new Map<Key, Value>();
      this.#entries.forEach((value, key) => entries.set(key, value));
      this.#entries = entries;
      this.#isShared = false;
    }
    return this.#entries;
  }
}
