import ts from "typescript";
import { describe, expect, it } from "vitest";
import { complete, gauge, labels, LEVEL } from "./complete.js";

const IN_METHOD = gauge("drain() { this.‸ }");
const names = (code, options) => complete(code, { options }).entries.map(({ name }) => name);

describe("the field is labelled", () => {
  it.each([
    ["in a method", IN_METHOD],
    ["in another accessor", gauge("get half() { return this.‸ }")],
    ["in an arrow field", gauge("drain = () => this.‸;")],
    ["with half a name", gauge("drain() { this._le‸ }")],
    ["after a space", gauge("drain() { this. ‸ }")],
    ["before the next statement", gauge("drain() { this.‸\n other.run(); }")],
    ["in an open call", gauge("drain() { log(this.‸ }")],
    ["at the end of an unfinished file", gauge("drain() { if (this.‸").replace(/\s*}$/, "")],
    ["in an optional chain", gauge("copy(other?: Gauge) { other?.‸ }")],
    ["in brackets", gauge('drain() { this["‸"] }')],
    ["in a pattern", gauge("drain() { const { ‸ } = this; }")],
    ["for a bare word", gauge("drain() { lev‸ }")],
    ["outside the class", `${gauge()} new Gauge().‸`],
    [
      "in a subclass's constructor",
      `${gauge()} class B extends Gauge { constructor() { this.‸ } }`,
    ],
    ["where another bypass is allowed", gauge("/** @bypasses size */ drain() { this.‸ }")],
    ["in a private method that nothing calls yet", gauge("#drain() { this.‸ }")],
    [
      "in a private method that others call too",
      gauge("#store() { this.‸ } run() { this.#store(); }").replace("Math.max", "this.#store"),
    ],
  ])("%s", (_, code) => {
    expect(labels(code)).toEqual(LEVEL);
  });
});

describe("the list is TypeScript's own", () => {
  it.each([
    ["in the setter", gauge().replace("Math.max(0, level)", "this.‸")],
    ["in a function in the setter", gauge().replace("Math.max(0, level)", "run(() => this.‸)")],
    ["in an override", `${gauge()} class B extends Gauge { get level() { return this.‸ } }`],
    [
      "in a half of a method pair",
      "class A { _level; /** @backedBy _level */ getLevel() {} setLevel() { this.‸ } }",
    ],
    ["in the constructor", gauge("constructor() { this.‸ }")],
    ["with @bypasses", gauge("/** @bypasses level */ drain() { this.‸ }")],
    ["with @bypasses on an overload", gauge("/** @bypasses level */ go(); go(a?) { this.‸ }")],
    [
      "in a private method that only the setter calls",
      gauge("#store() { this.‸ }").replace("Math.max", "this.#store"),
    ],
    ["for another object", gauge("drain(a: { _level: 1; level: 1 }) { a.‸ }")],
  ])("%s", (_, code) => {
    const { entries, original, log } = complete(code);
    expect(entries.map(({ name }) => name)).toContain("_level");
    expect(entries).toEqual(original);
    expect(log).toEqual(["backing-fields: loaded"]);
  });
});

describe("a labelled entry", () => {
  it("sorts after deprecated members, and is struck through", () => {
    const { entries } = complete(gauge("/** @deprecated */ old = 0; drain() { this.‸ }"));
    const last = entries.toSorted((a, b) => a.sortText.localeCompare(b.sortText)).at(-1);
    expect(last).toMatchObject({ name: "_level", kindModifiers: "deprecated" });
  });

  it("is removed by `hide`", () => {
    expect(names(IN_METHOD, { hide: true })).toEqual(["drain", "level"]);
  });

  it("is removed by `hide` if a lazy getter fills it", () => {
    const code = "class A { #x; get x() { return (this.#x ??= 1); } run() { this.‸ } }";
    expect(names(code, { hide: true })).toEqual(["run", "x"]);
  });

  it("stays with `hide` if there is no other way to write it", () => {
    const code = "class A { #x; get x() { return this.#x; } run() { this.‸ } }";
    expect(names(code, { hide: true })).toEqual(["run", "x", "#x"]);
  });
});

describe("a failure is logged, and changes nothing", () => {
  it.each([
    [{ options: { hide: "yes" } }, 'The option "hide" must be true or false, but got "yes".'],
    [{ options: { naming: ["_"] } }, 'The option "naming" must be an array, each item a field'],
    [{ options: { hidden: true } }, 'There is no option "hidden".'],
    [{ compiler: { SyntaxKind: ts.SyntaxKind } }, "TypeError"],
  ])("%#", (setUp, message) => {
    const { entries, original, log } = complete(IN_METHOD, setUp);
    expect(entries).toEqual(original);
    expect(log.at(-1)).toContain(message);
  });
});
