import fc from "fast-check";

const NAMES = ["a", "b", "c"];

// In these templates, F stands for a backing field, P for its property and N for a small number.
const GETTERS = [
  ...Array(6).fill("return this.F;"),
  "return (this.F ??= log('made', N));",
  "if (this.F === undefined) { this.F = log('made', N); } return this.F;",
  "if (this.stale) { this.F = log('refreshed', N); this.stale = false; } return this.F;",
  "return this.stale ? -1 : this.F;",
  "return [this.F];",
  "this.helper(); return this.F;",
];

const SETTERS = [
  undefined,
  ...Array(4).fill("this.F = value;"),
  "if (value === this.F) return; this.F = value; log('changed', value);",
  "if (value > 6) throw new RangeError('P'); this.F = value;",
  "this.F = value % 3;",
  "this.F = value; this.helper();",
  "if (this.F !== undefined) throw new Error('P'); this.F = value;",
];

const STATEMENTS = [
  "log('read', this.F);",
  "log('read', this.P);",
  "this.F = N;",
  "this.F = argument;",
  "this.F = undefined;",
  "this.F += N;",
  "this.F ??= N;",
  "log('was', this.F++);",
  "[this.F] = [N];",
  "({ key: this.F = N } = {});",
  "for (this.F of [1, N]) log('turn');",
  "if (this.F) log('present', this.F);",
  "{ const self = this; [N].forEach(function (item) { self.F = item; }); }",
  "this.stale = true;",
  "log('changed', N);",
];

const SUBCLASSES = [
  "",
  "get a() { return log('override', 9); }",
  "get b() { return super.b; } set b(value) { log('override', value); }",
  "set c(value) { log('half an override', value); }",
  "a = 8;",
];

/** What else the module does with the class. Each is a function that makes an object to exercise. */
const OTHER_OBJECTS = [
  "() => new Proxy(new Subject(1), {})",
  "() => new Proxy(new Subject(1), { get: (target, key) => { const value = target[key]; return typeof value === 'function' ? value.bind(target) : value; }, set: (target, key, value) => Reflect.set(target, key, value) })",
  "() => Object.create(new Subject(1))",
  "() => Object.assign(new Subject(1), JSON.parse(JSON.stringify(new Subject(2))))",
  "() => ({ ...new Subject(1), method0: Subject.prototype.method0 })",
  "() => Object.defineProperty(new Subject(1), 'a', { value: 'pinned', writable: true })",
];

const LAZY_GETTERS = [
  ...Array(3).fill("return (this.F ??= [N]);"),
  "if (!this.F) this.F = { made: N }; return this.F;",
  "return (this.F ??= [log('made', N)]);",
  "return (this.F ||= log('made', N));",
  "return (this.F ??= this.stale ? null : [N]);",
];

const LAZY_STATEMENTS = [
  ...Array(3).fill("log('read', this.P);"),
  "log('peek', this.F?.length);",
  "this.F = undefined;",
  "this.stale = false;",
];

const small = fc.nat(8);

/**
 * Modules whose export `run()` exercises a class with three properties: its instances, those of a
 * subclass, and others. They are plain JavaScript; `asTypeScript` adds the one type that matters.
 */
function classesOf({ getters, setters, initials, statements, compared }) {
  const block = (maxLength) =>
    fc.array(fc.tuple(fc.constantFrom(...statements), fc.nat(NAMES.length - 1), small), {
      maxLength,
    });
  const property = fc.record({
    prefix: fc.constantFrom("#", "_", "m_"),
    initial: fc.constantFrom(...initials),
    getter: fc.constantFrom(...getters),
    setter: fc.constantFrom(...setters),
    number: small,
  });
  return fc
    .record({
      properties: fc.tuple(...NAMES.map(() => property)),
      constructor: block(2),
      helper: block(2),
      methods: fc.array(block(4), { minLength: 1, maxLength: 3 }),
      subclass: fc.constantFrom(...SUBCLASSES),
      otherObject: fc.constantFrom(...OTHER_OBJECTS),
      isExported: fc.boolean(),
      compared: fc.constant(compared),
    })
    .map(render);
}

export const generatedClasses = classesOf({
  getters: GETTERS,
  setters: SETTERS,
  initials: ["", " = 0", " = 2"],
  statements: STATEMENTS,
  compared: "log('other', other.F);",
});

export const lazyClasses = classesOf({
  getters: LAZY_GETTERS,
  setters: [undefined],
  initials: ["", " = null"],
  statements: LAZY_STATEMENTS,
  compared: "log('other', other.P);",
});

function render({ properties, constructor, helper, methods, ...surroundings }) {
  const { subclass, otherObject, isExported, compared } = surroundings;
  const fill = (template, index, number) =>
    template
      .replace(/\bF\b/g, properties[index].prefix + NAMES[index])
      .replace(/\bP\b/g, NAMES[index])
      .replace(/\bN\b/g, number);
  const block = (list) => list.map((statement) => fill(...statement)).join(" ");
  const members = properties.flatMap(({ initial, getter, setter, number }, index) =>
    [`F${initial};`, `get P() { ${getter} }`, setter ? `set P(value) { ${setter} }` : []]
      .flat()
      .map((code) => fill(code, index, number)),
  );
  // Plain data has no `#fields`, so code that takes any object asks first.
  const comparisons = properties.map(({ prefix }, index) =>
    fill(
      prefix === "#" && compared.includes(".F") ? `if (F in other) ${compared}` : compared,
      index,
    ),
  );
  const steps = [
    ...methods.map((_, index) => `(it) => it.method${index}(${index + 5})`),
    "(it) => it.compare(it)",
    "(it) => it.compare(JSON.parse(JSON.stringify(it)))",
    ...NAMES.map((name) => `(it) => log('${name}', it.${name})`),
    ...NAMES.map((name) => `(it) => { it.${name} = 4; }`),
  ];
  return `${isExported ? "export " : ""}class Subject {
  stale = true;
  ${members.join("\n  ")}
  constructor(argument) { ${block(constructor)} }
  compare(other /*: Subject */) { ${comparisons.join(" ")} }
  helper(argument = 1) { ${block(helper.filter(([code]) => !code.includes("this.P")))} }
  ${methods.map((list, index) => `method${index}(argument) { ${block(list)} }`).join("\n  ")}
}
class Special extends Subject { ${subclass} }
export function run(attempt, moreObjects) {
  const steps = [${steps.join(", ")}];
  for (const make of [() => new Subject(7), () => new Special(3), ${otherObject}, ...moreObjects]) {
    attempt(() => {
      const it = make();
      for (const step of [...steps, ...steps]) attempt(() => step(it));
    });
  }
}
`;
}

/** The same module, in which plain data has the type of an instance. */
export function asTypeScript(code) {
  return code.replace(" /*: Subject */", ": Subject");
}
