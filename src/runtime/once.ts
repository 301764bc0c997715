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

/** A value that can be written once. Any value counts, `undefined` included. */
export class Once<T> {
  #written: { readonly value: T } | undefined;

  constructor() {
    if (arguments.length > 0) {
      throw new TypeError("`Once` takes no arguments. Use `new Once()`, then write its `value`.");
    }
    Object.defineProperty(this, SELF, { value: () => this, writable: true });
  }

  /** The value, or `undefined` before the write. A second write throws. */
  // eslint-disable-next-line @typescript-eslint/related-getter-setter-pairs -- empty until written
  get value(): T | undefined {
    return selfOf(this).#written?.value;
  }

  set value(value: T) {
    const self = selfOf(this);
    if (self.#written) throw new TypeError("A `Once` value can be written only once.");
    self.#written = { value };
    if (self !== this) Reflect.set(this, SELF, () => self);
  }

  /** Whether the value has been written. */
  get hasValue(): boolean {
    return selfOf(this).#written !== undefined;
  }
}

/**
 * Makes a second write to an auto-accessor throw: `@once accessor x`.
 * An initial value other than `undefined` counts as the first write.
 */
export function once<This extends object, T>(
  storage: ClassAccessorDecoratorTarget<This, T>,
  context: ClassAccessorDecoratorContext<This, T>,
): ClassAccessorDecoratorResult<This, T> {
  assertAutoAccessor(context);
  const written = new WeakSet<This>();
  // Static storage exists only on the declaring class, while `this` may be a subclass.
  const declaring: { class?: This } = {};

  return {
    init(value) {
      if (context.static) declaring.class = this;
      return value;
    },
    get() {
      return storage.get.call(declaring.class ?? this);
    },
    set(value) {
      const holder = declaring.class ?? this;
      if (written.has(holder) || storage.get.call(holder) !== undefined) {
        throw new TypeError(`\`${String(context.name)}\` can be written only once.`);
      }
      storage.set.call(holder, value);
      written.add(holder);
    },
  };
}

function assertAutoAccessor(context: unknown): void {
  // A legacy decorator receives the member's key where a standard one receives its context.
  if (typeof context === "string" || typeof context === "symbol") {
    throw new TypeError(
      "`@once` is a standard decorator. Turn off `experimentalDecorators`, or use `new Once()`.",
    );
  }
  const { kind, name } = (context ?? {}) as Partial<DecoratorContext>;
  if (kind === undefined) {
    throw new TypeError(
      "`once` is a decorator and takes no arguments. Use `@once accessor x`, or `new Once()`.",
    );
  }
  if (kind !== "accessor") {
    throw new TypeError(
      `\`@once\` cannot decorate the ${kind} \`${String(name)}\`. Use it on an auto-accessor: \`@once accessor x\`.`,
    );
  }
}
