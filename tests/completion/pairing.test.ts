import { describe, expect, it } from "vitest";
import { gauge, labels, LEVEL } from "./complete.js";

const inClass = (members, setUp?) => labels(`class A { ${members}\n run() { this.‸ } }`, setUp);

describe("by name", () => {
  it.each(["#size", "_size", "m_size", "mSize", "sizeInternal"])("pairs %s", (field) => {
    expect(inClass(`${field} = 0; get size() { return this.${field}; }`)).toEqual([
      `${field}: use size`,
    ]);
  });

  it("follows the class's own methods", () => {
    expect(
      inClass(`_size = 0; get size() { return this.read(); } read() { return this._size; }`),
    ).toEqual(["_size: use size"]);
  });

  it("takes the field that the getter returns", () => {
    expect(
      inClass(`#size = 0; _size = 0; get size() { this.#size++; return this._size; }`),
    ).toEqual(["_size: use size"]);
  });

  it.each([
    ["that the accessor does not use", `_size = 0; get size() { return 1; }`],
    ["of another object", `_size = 0; get size() { return this.inner._size; }`],
    ["beside a method", `_size = 0; size() { return this._size; }`],
    ["that holds a wrapper", `#size = new Guarded(1); get size() { return this.#size.value; }`],
    ["made from a function", `#size = memo(() => 1); get size() { return this.#size(); }`],
  ])("leaves a field %s", (_, members) => {
    expect(inClass(members)).toEqual([]);
  });

  it("takes other templates in place of the defaults", () => {
    const members = `theSize = 0; _age = 0;
      get size() { return this.theSize; } get age() { return this._age; }`;
    expect(inClass(members, { options: { naming: ["the{Name}"] } })).toEqual(["theSize: use size"]);
  });
});

describe("by tag", () => {
  const getter = "get size() { return this.bytes; }";

  it.each([
    `/** @backing size */ bytes = 0; ${getter}`,
    `\n/** Its length.\n * @backing age, size */\nbytes = 0; ${getter}`,
    `@observed /** @backing size */ private bytes = 0; ${getter}`,
    `constructor(/** @backing size */ private bytes) {} ${getter}`,
    `bytes = 0; /** @backedBy this.bytes */ ${getter}`,
  ])("pairs %s", (members) => {
    expect(inClass(members)).toEqual(["bytes: use size"]);
  });

  it.each([
    `/* @backing size */ bytes = 0; ${getter}`,
    `/** \`@backing size\` */ bytes = 0; ${getter}`,
    `/** @Backing size */ bytes = 0; ${getter}`,
    `/** @notBacking */ _size = 0; get size() { return this._size; }`,
  ])("leaves %s", (members) => {
    expect(inClass(members)).toEqual([]);
  });

  it("pairs a bare tag by the default names, even with naming off", () => {
    const members = `/** @backing */ _size = 0; get size() { return this._size; }`;
    expect(inClass(members, { options: { naming: [] } })).toEqual(["_size: use size"]);
  });

  it("names each property of a shared field", () => {
    const members = `/** @backing x, y */ bits = 0; get x() { return 1; } get y() { return 2; }`;
    expect(inClass(members)).toEqual(["bits: use x or y"]);
  });

  it("pairs methods only where one has @backedBy", () => {
    const methods = "getSize() { return this._size; } setSize(size) { this._size = size; }";
    expect(inClass(`_size = 0; /** @backedBy _size */ ${methods}`)).toEqual([
      "_size: use getSize or setSize",
    ]);
    expect(inClass(`_size = 0; ${methods}`)).toEqual([]);
  });

  it("reads a tag on an assignment in JavaScript", () => {
    const members = `constructor() {\n/** @backing size */\nthis.bytes = 0; } ${getter}`;
    expect(inClass(members, { file: "main.js" })).toEqual(["bytes: use size"]);
  });
});

describe("across classes", () => {
  const tank = (members) => `import { Gauge } from "./gauge";
    class Tank extends Gauge { ${members} drain() { this.‸ } }`;
  const others = { "gauge.ts": gauge() };

  it("pairs an inherited field", () => {
    expect(labels(tank(""), { others })).toEqual(LEVEL);
  });

  it("keeps the pair under an override", () => {
    expect(labels(tank("get level() { return super.level; }"), { others })).toEqual(LEVEL);
  });

  it("goes by the name alone in a declaration file", () => {
    const declared = "export class Gauge { protected _level: number; get level(): number; }";
    expect(labels(tank(""), { others: { "gauge.d.ts": declared } })).toEqual(LEVEL);
  });

  it("does not take a subclass's #field for its base's", () => {
    expect(
      labels(`class A { #x = 0; get x() { return this.#x; } }
        class B extends A { #x = 0; run() { this.‸ } }`),
    ).toEqual([]);
  });

  it("pairs statics", () => {
    expect(labels(`class A { static _x = 0; static get x() { return A._x; } } A.‸`)).toEqual([
      "_x: use x",
    ]);
  });

  it("pairs in an object literal", () => {
    expect(labels(`const a = { _x: 0, get x() { return this._x; } }; a.‸`)).toEqual(["_x: use x"]);
  });

  it("leaves a field whose property is out of reach", () => {
    expect(labels(`class A { _x = 0; private get x() { return this._x; } } new A().‸`)).toEqual([]);
  });
});
