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
];

const small = fc.nat(8);
const statements = (maxLength) =>
  fc.array(fc.tuple(fc.constantFrom(...STATEMENTS), fc.nat(NAMES.length - 1), small), {
    maxLength,
  });

const property = fc.record({
  prefix: fc.constantFrom("#", "_", "m_"),
  initial: fc.constantFrom("", " = 0", " = 2"),
  getter: fc.constantFrom(...GETTERS),
  setter: fc.constantFrom(...SETTERS),
  number: small,
});

/** A module of plain JavaScript whose export `run()` exercises a class with three properties. */
export const generatedClasses = fc
  .record({
    properties: fc.tuple(...NAMES.map(() => property)),
    constructor: statements(2),
    helper: statements(2),
    methods: fc.array(statements(4), { minLength: 1, maxLength: 3 }),
    subclass: fc.constantFrom(...SUBCLASSES),
  })
  .map(render);

function render({ properties, constructor, helper, methods, subclass }) {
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
  const steps = [
    ...methods.map((_, index) => `(it) => it.method${index}(${index + 5})`),
    ...NAMES.map((name) => `(it) => log('${name}', it.${name})`),
    ...NAMES.map((name) => `(it) => { it.${name} = 4; }`),
  ];
  return `class Subject {
  stale = true;
  ${members.join("\n  ")}
  constructor(argument) { ${block(constructor)} }
  helper(argument = 1) { ${block(helper.filter(([code]) => !code.includes("this.P")))} }
  ${methods.map((list, index) => `method${index}(argument) { ${block(list)} }`).join("\n  ")}
}
class Special extends Subject { ${subclass} }
export function run(attempt) {
  const steps = [${steps.join(", ")}];
  for (const make of [() => new Subject(7), () => new Special(3)]) {
    attempt(() => {
      const it = make();
      for (const step of [...steps, ...steps]) attempt(() => step(it));
    });
  }
}
`;
}
