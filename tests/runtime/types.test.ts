import { fileURLToPath } from "node:url";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";

const PRELUDE = `
  import { Guarded, guarded, Lazy, lazy, Once, once } from "./index.js";
  import type { GuardedDecoratorOptions, GuardedOptions } from "./index.js";
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
`;

const RIGHT = {
  "Lazy infers its value": `const c = new Lazy(() => 1); true satisfies Same<typeof c.value, number>;`,
  "peek may be undefined": `const v = new Lazy(() => 1).peek(); true satisfies Same<typeof v, number | undefined>;`,
  "Once may be undefined": `const v = new Once<number>().value; true satisfies Same<typeof v, number | undefined>;`,
  "Guarded widens its initial value": `const c = new Guarded(0, { check: (n) => n }); true satisfies Same<typeof c, Guarded<number>>;`,
  "Guarded takes a wider listener": `const c = new Guarded(0, { onChange(v: unknown) {} }); true satisfies Same<typeof c, Guarded<number>>;`,
  "Guarded takes typed options": `const o: GuardedOptions<number> = { check: undefined }; new Guarded(0, o);`,
  "@lazy fits every getter": `class A { @lazy get a() { return 1; } @lazy static get b() { return ""; } @lazy get #c() { return this.a; } }`,
  "@once fits every auto-accessor": `class A { @once accessor a: string | undefined; @once accessor b!: string; @once static accessor c = 1; @once accessor #d = 1; }`,
  "@guarded infers the value": `class A { @guarded({ check: (n) => { true satisfies Same<typeof n, number>; return n; } }) accessor x = 0; }`,
  "@guarded infers a union": `class A { @guarded({ check: (m) => m }) accessor x: "on" | "off" = "on"; }`,
  "@guarded infers this": `class A { max = 1; @guarded({ check(n) { return Math.min(n, this.max); } }) accessor x = 0; }`,
  "@guarded infers a static this": `class A { static max = 1; @guarded({ check(n) { return Math.min(n, this.max); } }) static accessor #x = 0; }`,
  "@guarded infers the name": `class A { @guarded({ onChange(v, p, name) { true satisfies Same<[typeof v, typeof name], [number, "x"]>; } }) accessor x = 0; }`,
  "@guarded works in a generic class": `class A<T> { @guarded({ check: (xs) => [...xs] }) accessor xs: T[] = []; }`,
  "@guarded shares a listener between types": `
    function onChange(this: A, value: unknown, previous: unknown, name: string) {}
    class A { @guarded({ onChange }) accessor x = 0; @guarded({ onChange }) accessor y = ""; }`,
  "@guarded can be made once": `const rounded = guarded({ check: Math.round }); class A { @rounded accessor x = 0; }`,
  "@guarded takes typed options": `const o: GuardedDecoratorOptions<A, number> = {}; class A { @guarded(o) accessor x = 0; }`,
};

const NOT_ASSIGNABLE = 2322;
const WRONG_ARGUMENT = 2345;
const UNKNOWN_PROPERTY = 2353;
const READ_ONLY = 2540;
const WRONG_DECORATOR = 1240;

const WRONG = [
  ["new Lazy(1);", WRONG_ARGUMENT],
  ["new Lazy(() => 1).value = 2;", READ_ONLY],
  ["new Once<number>().value = undefined;", NOT_ASSIGNABLE],
  ["new Guarded(0).value = '';", NOT_ASSIGNABLE],
  ["new Guarded(0, { check: (n) => {} });", NOT_ASSIGNABLE],
  ["new Guarded(0, { validate: Math.round });", UNKNOWN_PROPERTY],
  ["class A { @lazy x = 1; }", WRONG_DECORATOR],
  ["class A { @once x = 1; }", WRONG_DECORATOR],
  ["class A { @guarded({}) x = 1; }", WRONG_DECORATOR],
  ["class A { @guarded accessor x = 1; }", WRONG_DECORATOR],
  ["class A { @guarded({ check: Math.round }) accessor x = ''; }", WRONG_DECORATOR],
  ["class A { @guarded({ check: (n) => {} }) accessor x = 1; }", NOT_ASSIGNABLE],
  ["class A { @guarded({ onChange(v: string) {} }) accessor x = 1; }", NOT_ASSIGNABLE],
];

const pathOf = (name) =>
  fileURLToPath(new URL(`../../src/runtime/${name}`, import.meta.url)).replaceAll("\\", "/");
const snippets = [...Object.values(RIGHT), ...WRONG.map(([source]) => source)];
const snippetPath = (source) => pathOf(`snippet-${snippets.indexOf(source)}.ts`);
let program;

beforeAll(() => {
  const files = new Map(snippets.map((source) => [snippetPath(source), PRELUDE + source]));
  // Neither Node's types nor the DOM's: the runtime must need no host.
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2022.d.ts"],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  program = ts.createProgram([...files.keys()], options, host);
}, 60_000);

function errorsIn(path) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ code, messageText }) => ({ code, text: ts.flattenDiagnosticMessageText(messageText, "\n") }),
  );
}

describe("right uses compile", () => {
  it.each(Object.entries(RIGHT))("%s", (_name, source) => {
    expect(errorsIn(snippetPath(source))).toEqual([]);
  });
});

describe("wrong uses do not compile", () => {
  it.each(WRONG)("%s", (source, code) => {
    expect(errorsIn(snippetPath(source)).map((error) => error.code)).toContain(code);
  });
});

describe.each(["lazy.ts", "guarded.ts", "once.ts"])("%s can be copied alone", (name) => {
  it("imports nothing", () => {
    const { text } = program.getSourceFile(pathOf(name));
    expect(ts.preProcessFile(text).importedFiles).toEqual([]);
  });

  it("compiles without a host's types", () => {
    expect(errorsIn(pathOf(name))).toEqual([]);
  });
});
