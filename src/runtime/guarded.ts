// This file imports nothing, so that it can be copied alone into a project.

/**
 * A proxy, such as Vue's `reactive()`, cannot reach `#private` members. Under this hidden key it
 * finds a function that returns the object behind it. Every use reads the key, so writing it
 * tells a proxy that watches properties of a change.
 */
const SELF = Symbol("self");

function selfOf<T>(receiver: T): T {
  return (receiver as Record<typeof SELF, () => T>)[SELF]();
}

const USAGE = "@guarded({ check, onChange }) accessor x";

/** The options of `new Guarded(initial, options)`. */
export interface GuardedOptions<T> {
  /** Returns what is stored, or throws to refuse the value. Runs for the initial value too. */
  check?: ((value: T) => T) | undefined;
  /** Runs after a write that changed the value (by `Object.is`), never for the initial value. */
  onChange?: ((value: NoInfer<T>, previous: NoInfer<T>) => void) | undefined;
}

/** The options of `@guarded(options)`. `this` is the instance, or the class for a static member. */
export interface GuardedDecoratorOptions<This, T, Name = string | symbol> {
  /** Returns what is stored, or throws to refuse the value. Runs for the initial value too. */
  check?: ((this: This, value: T) => T) | undefined;
  /** Runs after a write that changed the value (by `Object.is`), never for the initial value. */
  onChange?:
    | ((this: This, value: NoInfer<T>, previous: NoInfer<T>, name: NoInfer<Name>) => void)
    | undefined;
}

/** A value that is checked on every write and reports its changes. */
export class Guarded<T> {
  readonly #options: GuardedOptions<T>;
  #value: T;

  constructor(initial: T, options: GuardedOptions<T> = {}) {
    assertOptions(options, "new Guarded(initial, { check, onChange })");
    const { check, onChange } = options;
    this.#options = { check, onChange };
    this.#value = check ? check(initial) : initial;
    Object.defineProperty(this, SELF, { value: () => this, writable: true });
  }

  /** The value. A write runs `check`, stores its result, then runs `onChange` if it differs. */
  get value(): T {
    return selfOf(this).#value;
  }

  set value(value: T) {
    const self = selfOf(this);
    const { check, onChange } = self.#options;
    const next = check ? check(value) : value;
    const previous = self.#value;
    if (Object.is(next, previous)) return;
    self.#value = next;
    if (!onChange) return;
    // A proxy sees this write only when the setter ends, which is too late for `onChange`.
    if (self !== this) Reflect.set(this, SELF, () => self);
    onChange(next, previous);
  }
}

/**
 * Checks every write to an auto-accessor and reports its changes:
 * `@guarded({ check, onChange }) accessor x = initial`.
 */
export function guarded<This, T, Name extends string | symbol = string | symbol>(
  options: GuardedDecoratorOptions<This, T, Name> = {},
): (
  storage: ClassAccessorDecoratorTarget<This, T>,
  context: ClassAccessorDecoratorContext<This, T> & { readonly name: Name },
) => ClassAccessorDecoratorResult<This, T> {
  if (arguments.length > 1) {
    // eslint-disable-next-line prefer-rest-params -- a rest parameter would show in the signature
    assertStandardDecorator(arguments[1]);
    throw new TypeError(`\`@guarded\` must be called, with one argument. Use \`${USAGE}\`.`);
  }
  assertOptions(options, USAGE);
  const { check, onChange } = options;

  return (storage, context) => {
    assertAutoAccessor(context);
    // Static storage exists only on the declaring class, while `this` may be a subclass.
    const declaring: { class?: This } = {};

    return {
      init(value) {
        if (context.static) declaring.class = this;
        return check ? check.call(this, value) : value;
      },
      get() {
        return storage.get.call(declaring.class ?? this);
      },
      set(value) {
        const holder = declaring.class ?? this;
        const next = check ? check.call(this, value) : value;
        const previous = storage.get.call(holder);
        storage.set.call(holder, next);
        if (!Object.is(next, previous)) onChange?.call(this, next, previous, context.name);
      },
    };
  };
}

function assertOptions(options: unknown, usage: string): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`The options must be an object. Use \`${usage}\`.`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (key !== "check" && key !== "onChange") {
      throw new TypeError(`There is no option \`${key}\`. Use \`${usage}\`.`);
    }
    if (value !== undefined && typeof value !== "function") {
      throw new TypeError(`The option \`${key}\` must be a function. Use \`${usage}\`.`);
    }
  }
}

function assertStandardDecorator(context: unknown): void {
  // A legacy decorator receives the member's key where a standard one receives its context.
  if (typeof context === "string" || typeof context === "symbol") {
    throw new TypeError(
      "`@guarded` is a standard decorator. Turn off `experimentalDecorators`, or use `new Guarded(initial, { check, onChange })`.",
    );
  }
}

function assertAutoAccessor(context: unknown): void {
  assertStandardDecorator(context);
  const { kind, name } = (context ?? {}) as Partial<DecoratorContext>;
  if (kind !== "accessor") {
    const member = kind ? `the ${kind} \`${String(name)}\`` : "this target";
    throw new TypeError(
      `\`@guarded\` cannot decorate ${member}. Use it on an auto-accessor: \`${USAGE}\`.`,
    );
  }
}
