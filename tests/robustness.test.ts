import { describe, expect, it } from "vitest";
import { applyEdit, editAll, lint } from "./support/lint.js";
import { dedent } from "./support/suite.js";

const verdicts = (code, options) =>
  lint(code, options).map(({ line, messageId }) => `${line} ${messageId}`);

const player = dedent(`
  class Player {
    #volume = 1;
    #socket;
    tracks = [];
    get volume() {
      return this.#volume;
    }
    set volume(volume) {
      this.#volume = volume;
      emit('volume');
    }
    get socket() {
      if (!this.#socket) {
        this.#socket = connect();
        this.#socket.timeout = 5;
      }
      return this.#socket;
    }
    get sorted() {
      return this.tracks.sort();
    }
    /** @bypasses volume */
    restore() {
      this.#volume = 1;
    }
    mute() {
      this.#volume = 0;
    }
    isMuted() {
      return this.#volume === 0;
    }
  }`);
const expected = ["12 handWritten", "20 mutates", "27 skipsSetter", "30 plainRead"];

const savedAs = {
  "a byte-order mark": (code) => `\uFEFF${code}`,
  CRLF: (code) => code.replaceAll("\n", "\r\n"),
  tabs: (code) => code.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length / 2)),
  "four spaces": (code) => code.replace(/^ +/gm, (spaces) => spaces + spaces),
  "double quotes": (code) => code.replaceAll("'", '"'),
  "non-ASCII names": (code) =>
    code
      .replaceAll("volume", "lautstärke")
      .replaceAll("socket", "接続")
      .replaceAll("Player", "𝒫layer"),
};

describe("however a file is saved", () => {
  describe.each(["file.ts", "file.js"])("%s", (filename) => {
    const edited = (code) => editAll(code, { filename, suggestions: true });

    it.each(Object.entries(savedAs))(
      "%s: the same verdicts, and edits in the file's style",
      (_, save) => {
        expect(verdicts(save(player), { filename })).toEqual(expected);
        expect(edited(save(player))).toBe(save(edited(player)));
      },
    );
  });

  it.each(["file.tsx", "file.mts", "file.cts", "file.mjs", "file.cjs"])(
    "%s has the same verdicts",
    (filename) => {
      expect(verdicts(player, { filename })).toEqual(expected);
    },
  );

  it.each(["file.ts", "file.js"])("a script has the same verdicts: %s", (filename) => {
    expect(verdicts(player, { filename, languageOptions: { sourceType: "script" } })).toEqual(
      expected,
    );
  });

  it("a use in JSX is found and fixed", () => {
    const code =
      "class A { #n = 0; get n() { return this.#n; } render() { return <p id={this.#n} />; } }";
    const [{ fix }] = lint(code, { filename: "file.tsx" });
    expect(applyEdit(code, fix)).toContain("<p id={this.n} />");
  });
});

const pair = "_n = 0; get n() { return this._n; }";

describe.each([false, true])("unusual code (types: %s)", (typed) => {
  const rules = { "no-direct-backing-access": "error" };

  it.each([
    [
      "an abstract class",
      "abstract class A { abstract _n: number; abstract get n(): number; abstract set n(v); abstract accessor m: 1; go() { this._n++; } }",
      [],
    ],
    [
      "a declared class",
      "declare class A { private _n; get n(): number; set n(v); constructor(n: number); }",
      [],
    ],
    [
      "overloads",
      `class A { ${pair} go(): void; go(n: number): void; go(n?: number) { this._n++; } constructor(); constructor(n?: 1) {} }`,
      ["noSetter"],
    ],
    [
      "a mixin",
      `const mix = (B: any) => class extends B { ${pair} go() { this._n++; } };`,
      ["noSetter"],
    ],
    ["top-level `this`", `this._n = 1; const self = this; self._n++; class A { ${pair} }`, []],

    [
      "a property named `__proto__`",
      "class A { #__proto__ = 0; get __proto__() { return this.#__proto__; } go() { this.#__proto__++; } }",
      ["noSetter"],
    ],
    [
      "a static property named `constructor`",
      "class A { static _constructor = 0; static get ['constructor']() { return A._constructor; } go() { A._constructor++; } }",
      ["noSetter"],
    ],
    [
      "members named after those of `Object`",
      "class A { _valueOf = 0; get valueOf() { return this._valueOf; } toString() { this._valueOf++; } }",
      ["noSetter"],
    ],
    [
      "cyclic inheritance",
      `class A extends B { ${pair} } class B extends A { go() { this._n++; } } class C extends C { ${pair} }`,
      [],
    ],
    ["cyclic aliases", `class A { ${pair} go() { const a = b, b = a; a._n++; } }`, []],
    [
      "setters without a plain parameter",
      "class A { _n = 0; set n({ x = 1, ...rest }) { this._n = x; } set m([]) {} go() { this._n; } }",
      ["noGetter"],
    ],
    [
      "computed and numeric names",
      "class A { 1 = 0; get [Symbol.iterator]() { return this[1]; } get 2() { return this[1]; } get 'a-b'() { return this['_a-b']; } }",
      [],
    ],
  ])("%s", (_, code, messageIds) => {
    expect(lint(code, { typed, rules }).map(({ messageId }) => messageId)).toEqual(messageIds);
    expect(() => lint(code, { typed })).not.toThrow();
  });

  it("JSDoc at every stage of typing", () => {
    const tag = "@bypasses n, this.#m - why";
    const isAllowed = (length) =>
      lint(`class A { ${pair} /** ${tag.slice(0, length)}*/ go() { this._n++; } }`, {
        typed,
      }).every(({ messageId }) => messageId !== "noSetter");
    const lengths = Array.from({ length: tag.length + 1 }, (_, length) => length);
    expect(lengths.filter(isAllowed)).toEqual(lengths.slice("@bypasses n".length));
  });
});

it("cyclic inheritance across files", () => {
  const files = {
    "base.ts": `import { A } from "./file.js"; export class B extends A { ${pair} }`,
  };
  const code =
    'import { B } from "./base.js"; export class A extends B { /** @bypasses m */ go(b: B) { this._n++; b._n++; } }';
  expect(lint(code, { typed: true, files }).map(({ messageId }) => messageId)).toContain(
    "noSetter",
  );
});

describe("a chain of 5,000 methods", () => {
  const chain = (last) =>
    `${Array.from({ length: 5000 }, (_, i) => `#m${i}(v) { return this.#m${i + 1}(v); }`).join("\n")}\n#m5000(v) { ${last} }`;
  const found = (body) =>
    lint(`class A { #n = 0; hits = 0; ${body} }`, { filename: "file.js" }).map(
      ({ messageId }) => messageId,
    );

  it("is an owner if only the setter reaches it", () => {
    expect(
      found(`get n() { return this.#n; } set n(v) { this.#m0(v); } ${chain("this.#n = v;")}`),
    ).toEqual([]);
  });

  it("is followed round a cycle", () => {
    expect(found(`get total() { return this.#m0(); } ${chain("return this.total;")}`)).toEqual([
      "cycle",
    ]);
  });

  it("is followed to a repeated effect", () => {
    const accessors = "get n() { return this.#n; } set n(v) { this.#n = v; redraw(); }";
    expect(found(`${accessors} go() { this.#n = 1; this.#m0(); } ${chain("redraw();")}`)).toEqual([
      "repeatsSetter",
    ]);
  });
});

// With 4,000, ESLint itself runs out of stack.
describe("2,000 operands joined by `+`", () => {
  const sum = Array.from({ length: 2000 }, (_, i) => `part(${i})`).join(" + ");

  it.each([
    ["getter", `get n() { return this.#n + ${sum}; } set n(v) { this.#n = v; }`],
    ["setter", `get n() { return this.#n; } set n(v) { this.#n = v; show(v + ${sum}); }`],
  ])("in a %s do not hide a direct write", (_, accessors) => {
    const code = `class A { #n = 0; ${accessors}\n go() { this.#n = 1; } }`;
    expect(lint(code, { filename: "file.js" })).toMatchObject([
      { ruleId: "backing-fields/no-direct-backing-access", line: 2 },
    ]);
  });
});
