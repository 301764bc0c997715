import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { fileModelOf } from "../../src/structure/linted-file.js";
import { mentionsIn, mentionsOf } from "../../src/structure/mentions.js";
import { usesOfKey } from "../../src/structure/uses.js";
import { inspect, inspectClass } from "./model.js";

describe("members", () => {
  it("lists every kind, parameter properties included", () => {
    const body =
      "a = 1; accessor b; c() {} get d() {} set d(v) {} static {} constructor(private e) {}";
    expect(inspectClass(body, ({ members }) => members.map(({ kind }) => kind))).toEqual([
      "field",
      "autoAccessor",
      "method",
      "getter",
      "setter",
      "staticBlock",
      "constructor",
      "field",
    ]);
  });

  it("keeps static and instance properties, and `#x` and its string, apart", () => {
    const body = 'get x() {} static get x() {} get #x() {} get "#x"() {} set x(v) {}';
    const found = inspectClass(body, ({ properties }) =>
      properties.map(({ key, isStatic, setter }) => [key, isStatic, !!setter]),
    );
    expect(found).toEqual([
      ["x", false, true],
      ["x", true, false],
      ["#x", false, false],
      ['"#x"', false, false],
    ]);
  });

  it.each([
    ["file.ts", ["public", "private", "public"]],
    ["file.js", ["internal", "private", "public"]],
  ])("takes an underscore for private only in JavaScript: %s", (filename, expected) => {
    const found = inspectClass(
      "_a; #b; c;",
      ({ members }) => members.map(({ visibility }) => visibility),
      { filename },
    );
    expect(found).toEqual(expected);
  });

  it("finds a field that is only assigned in the oldest class that assigns it", () => {
    const code = "class A { init() { this._n = 0; } } class B extends A { go() { this._n = 1; } }";
    const owner = inspect(
      code,
      (file) =>
        file.classAt(file.classNodes[1]).field({ key: "_n", isStatic: false }).owner.node.id.name,
    );
    expect(owner).toBe("A");
  });

  it("is built once for all rules", () => {
    const seen = new Set();
    const rule = {
      create: (context) => ({ Program: () => seen.add(fileModelOf(context).accessorHolders[0]) }),
    };
    new Linter().verify("class A { get n() {} }", {
      plugins: { test: { rules: { first: rule, second: rule } } },
      rules: { "test/first": "error", "test/second": "error" },
    });
    expect([...seen].map(({ node }) => node.id.name)).toEqual(["A"]);
  });
});

describe("uses", () => {
  const usesIn = (code) =>
    inspectClass(`n; go(other) { ${code} }`, ({ file }) =>
      usesOfKey(file, "n").all.map(({ action, receiver }) => `${action} ${receiver}`),
    );

  it.each([
    ["this.n;", "read self"],
    ["this.n.part = 1;", "read self"],
    ["[other = this.n] = [];", "read self"],
    ["const { n } = this;", "read self"],
    ["this.n = 1;", "write self"],
    ["[...this.n] = [];", "write self"],
    ["for (this.n in other);", "write self"],
    ["this.n ??= 1;", "update self"],
    ["--this.n;", "update self"],
    ["delete this.n;", "delete self"],
    ["super.n;", "read super"],
  ])("%s is a %s", (code, expected) => {
    expect(usesIn(code)).toEqual([expected]);
  });

  it.each(["_n", "#p"])("finds the same mentions of %s in the text as in the tree", (key) => {
    const body = `#p; constructor(@inject() private _n = 1, other) {
      // this._n, this.#p
      this._n; this . /* _n */ _n; this["_n"]; this[\`_n\`]; this["_n" as const]; other?._n._n; this._nn; this.a_n; _n.x;
      const { _n: a, b: { _n: b } } = this; ({ _n = 1 } = this); [, this._n, , other.#p] = [];
      Object.assign(this, { _n, "_n": 1 }); ({ _n }); \`\${this._n} _n \${this.#p}\`; #p in other; this["#p"];
    }`;
    const [searched, walked] = inspectClass(body, ({ file }) =>
      [mentionsOf(file, key), mentionsIn(file).get(key)].map((found) =>
        found.map(({ range }) => range.join()).sort(),
      ),
    );
    expect(searched).toEqual(walked);
    expect(walked).toHaveLength(key === "_n" ? 14 : 2);
  });

  it("records a receiver that it cannot tell", () => {
    const { all, unresolved } = inspectClass("n; go(other) { other.n; }", ({ file }) =>
      usesOfKey(file, "n"),
    );
    expect([all.length, unresolved.length]).toEqual([0, 1]);
  });

  it("gives a private name to the nearest class that declares it", () => {
    const code =
      "class A { #n; go() { class B { #n; go(a) { a.#n; } } class C { go(a) { a.#n; } } } }";
    expect(
      inspect(code, (file) => usesOfKey(file, "#n").all.map(({ host }) => host.node.id.name)),
    ).toEqual(["B", "A"]);
  });
});
