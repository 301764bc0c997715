// This file imports nothing, so that it can be copied alone into a project.

/**
 * A proxy, such as Vue's `reactive()`, cannot reach `#private` members. Under this hidden key it
 * finds a function that returns the object behind it. Every use reads the key and every change
 * through a proxy writes it, so a proxy that watches properties sees the changes.
 */
const SELF = Symbol("self");

function selfOf<T>(receiver: T): T {
  return (receiver as Record<typeof SELF, () => T>)[SELF]();
}

/**
 * A value that is computed on its first read and then kept, even if it is falsy.
 * If `compute` throws, nothing is kept and the next read tries again.
 */
export class Lazy<T> {
  readonly #compute: () => T;
  #result: { readonly value: T } | undefined;
  #computing = false;

  constructor(compute: () => T) {
    if (typeof compute !== "function") {
      throw new TypeError("`Lazy` needs a function. Use `new Lazy(() => value)`.");
    }
    this.#compute = compute;
    Object.defineProperty(this, SELF, { value: () => this, writable: true });
  }

  /** The value, computed now if there is none. Throws when read from its own `compute`. */
  get value(): T {
    const self = selfOf(this);
    if (self.#result) return self.#result.value;
    const value = self.#run();
    self.#keep({ value }, this);
    return value;
  }

  /** Whether a value is kept. Never computes. */
  get hasValue(): boolean {
    return selfOf(this).#result !== undefined;
  }

  /** The kept value, or `undefined` if there is none. Never computes. */
  peek(): T | undefined {
    return selfOf(this).#result?.value;
  }

  /** Forgets the kept value, so that the next read computes again. */
  reset(): void {
    const self = selfOf(this);
    if (self.#result) self.#keep(undefined, this);
  }

  #keep(result: { readonly value: T } | undefined, receiver: this): void {
    this.#result = result;
    if (receiver !== this) Reflect.set(receiver, SELF, () => this);
  }

  #run(): T {
    if (this.#computing) {
      throw new Error("A `Lazy` value was read while it was being computed: it depends on itself.");
    }
    this.#computing = true;
    try {
      return this.#compute.call(undefined);
    } finally {
      this.#computing = false;
    }
  }
}

/**
 * Runs a getter once per instance and keeps its result: `@lazy get x() { … }`.
 * A static getter runs once for each class that it is read through.
 */
export function lazy<This extends object, T>(
  getter: (this: This) => T,
  context: ClassGetterDecoratorContext<This, T>,
): (this: This) => T {
  assertGetter(context);
  const name = String(context.name);
  const values = new WeakMap<This, T>();
  const computing = new WeakSet<This>();

  return function () {
    const kept = values.get(this);
    if (kept !== undefined || values.has(this)) return kept as T;
    if (computing.has(this)) {
      throw new Error(`\`${name}\` was read while it was being computed: it depends on itself.`);
    }
    computing.add(this);
    try {
      const value = getter.call(this);
      values.set(this, value);
      return value;
    } finally {
      computing.delete(this);
    }
  };
}

function assertGetter(context: unknown): void {
  // A legacy decorator receives the member's key where a standard one receives its context.
  if (typeof context === "string" || typeof context === "symbol") {
    throw new TypeError(
      "`@lazy` is a standard decorator. Turn off `experimentalDecorators`, or use `new Lazy(() => value)`.",
    );
  }
  const { kind, name } = (context ?? {}) as Partial<DecoratorContext>;
  if (kind === undefined) {
    throw new TypeError(
      "`lazy` is a decorator and takes no arguments. Use `@lazy get x() { … }`, or `new Lazy(() => value)`.",
    );
  }
  if (kind !== "getter") {
    throw new TypeError(
      `\`@lazy\` cannot decorate the ${kind} \`${String(name)}\`. Use it on a getter: \`@lazy get x() { … }\`.`,
    );
  }
}
