import { describe, expect, it } from "vitest";
import { stepOf } from "../../src/behaviour/evaluator/effects.js";
import { evaluate, runOf } from "../../src/behaviour/evaluator/evaluate.js";
import { guardsOf } from "../../src/behaviour/evaluator/guards.js";
import { textOf } from "../../src/syntax/source.js";
import { endingsOf, tell, withMember } from "./run.js";

const run = (code, more = "") => `run(v) { ${code} } ${more}`;

describe("with a known argument", () => {
  it.each([
    ["this.x = Math.max(0, Math.min(v, 90));", 120, "this.x = 90"],
    ["this.x = clamp(v, 0, 9);", -3, "this.x = 0"],
    ["if (!(v instanceof Promise)) throw new Error(); this.x = v;", null, "throw"],
    ["this.x = v.trim().toUpperCase();", " a", 'this.x = "A"'],
    ["if (![1, 2].includes(v)) throw new Error();", 3, "throw"],
    ["if (new Set(['a']).has(v)) a();", "a", "a()"],
    ["this.x = v.length;", null, "throw"],
    ["this.x = v?.part.length;", null, "this.x = undefined"],
    ["const { a } = v; this.x = a;", undefined, "throw"],
    ["this.x = v ?? 'none';", null, 'this.x = "none"'],
    ["this.x = typeof v === 'string' ? 1 : 2;", "a", "this.x = 1"],
    ["switch (v) { case 1: a(); case 2: b(); break; default: c(); }", 1, "a(); b()"],
    ["switch (v) { default: c(); case 2: b(); }", 7, "c(); b()"],
    ["try { if (v) throw v; } catch { a(); } finally { b(); }", 1, "a(); b()"],
    ["out: { if (v) break out; a(); } b();", 1, "b()"],
    ["const { on = v } = {}; this.x = on;", 4, "this.x = 4"],
    ["Object.assign(this, { x: v });", 4, "this.x = 4"],
  ])("%s for %j", (code, value, ending) => {
    expect(endingsOf(run(code), { args: [value] })).toEqual([ending]);
  });
});

describe("what a test shows", () => {
  it.each([
    ["if (!v) return; if (v == null) a();"],
    ["if (typeof v !== 'number') return; if (Array.isArray(v)) a();"],
    ["if (v < 0) return; if (v < -1) a();"],
    ["if (v > this.x) { if (v <= this.x) a(); }"],
    ["if (v !== 3) return; if (v * 2 !== v * 2) a();"],
    ["if (isValid(v)) { if (!isValid(v)) a(); }"],
    ["this.x = v; if (this.x !== v) a();"],
    ["this.bits &= ~4; if (this.bits & 4) a();"],
    ["this.bits |= 4; if ((this.bits & 6) === 0) a();"],
    ["this.bits &= ~(A | B); if (this.bits & B) a();"],
    ["this.x = new Map(); if (!defined(this.x)) a();"],
    ["if (Math.abs(v) < 0) a();"],
  ])("rules a branch out: %s", (code) => {
    expect(endingsOf(run(code)).join()).not.toContain("a()");
  });

  it.each([
    ["if (!v) return; if (v === 1) a();"],
    ["if (v < 0) return; if (!(v >= 0)) a();"],
    ["if (v !== v) a();"],
    ["if (this.list.pop()) { if (!this.list.pop()) a(); }"],
    ["if (!this.seen.has(v)) { this.seen.add(v); if (this.seen.has(v)) a(); }"],
    ["const found = {}; fill(found); if (found.x) a();"],
    ["let n = 0; while (next()) { if (n === 2) a(); n++; }"],
    ["this.x = 0; later(() => { if (this.x) a(); });"],
  ])("leaves a branch open: %s", (code) => {
    expect(endingsOf(run(code)).join()).toContain("a()");
  });
});

describe("code that is followed", () => {
  it.each([
    ["a method", run("this.#put(2);", "#put(n) { this.x = n; }")],
    ["a setter", run("this.y = 1;", "set y(n) { this.x = n + 1; }")],
    ["a getter", run("this.x = this.y;", "get y() { return 2; }")],
    ["an arrow field", run("this.put(2);", "put = (n) => { this.x = n; };")],
    ["a local function", run("const put = () => { this.x = 2; }; put();")],
    ["a function of the file", run("put(this);"), "function put(it) { it.x = 2; }"],
    ["a borrowed function", run("put.call(this, 2);"), "function put(n) { this.x = n; }"],
    ["a constant", run("this.x = TWO;"), "const ONE = 1, TWO = ONE << 1;"],
    ["an enum", run("this.x = E.C;"), "enum E { A, B = 1, C }"],
    ["a frozen table", run("this.x = E.C;"), "const E = Object.freeze({ C: 2 });"],
    ["a list of constants", run("this.x = ALL.indexOf('c');"), "const ALL = ['a', 'b', 'c'];"],
    ["a static constant", run("this.x = A.TWO;", "static readonly TWO = 2;")],
  ])("%s", (_, body, before) => {
    expect(endingsOf(body, { before })).toEqual(["this.x = 2"]);
  });

  it.each([
    ["an empty hook", run("this.hook();", "hook() {}"), "this.hook()"],
    [
      "a replaced arrow",
      run("this.hook();", "hook = () => a(); use(f) { this.hook = f; }"),
      "this.hook()",
    ],
    ["a recursion", run("this.run(v);"), "this.run()"],
    ["a callback for later", run("later(() => a());"), "later(); …a()"],
    ["a loop", run("for (const one of this.list) one.x = 1;"), "~this.list.[].x = 1"],
    [
      "a callback of a loop",
      run("this.list.forEach((one) => one.go());"),
      "this.list.forEach(); ~this.list.[].go()",
    ],
    [
      "an await in a callee",
      run("this.wait(); b();", "async wait() { await 0; a(); }"),
      "…a(); b()",
    ],
  ])("is not, or not for sure: %s", (_, body, ending) => {
    expect(endingsOf(body)).toEqual([ending]);
  });
});

describe("a second run", () => {
  it("starts where the first has ended", () => {
    const body = run(
      "if (this.seen === this.shape.revision) return; this.seen = this.shape.revision; a();",
    );
    const second = withMember(body, (member) =>
      runOf(member).endings.flatMap(({ state }) => evaluate(member, { state }).endings.map(tell)),
    );
    expect(second).toEqual(["", ""]);
  });
});

describe("guards", () => {
  it.each([
    ["if (this.p) b(); if (this.q) a();", ["this.q"]],
    ["if (this.p || !this.q) a();", ["this.p", "this.q"]],
    ["let stale = false; if (this.p) stale = true; if (stale) a();", ["this.p"]],
    ["if (this.#isStale()) a();", ["this.#isStale()"]],
    ["if (this.p) throw new Error(); a();", []],
  ])("%s", (code, expected) => {
    const body = run(code, "#isStale() { if (this.p) return true; return false; }");
    const guards = withMember(body, (member) =>
      guardsOf(runOf(member), ({ path }) => path === "a").map((test) =>
        textOf(member.owner.file.source, stepOf(test)),
      ),
    );
    expect(guards).toEqual(expected);
  });
});

describe("the budget", () => {
  it("joins ways, and still knows what all of them do", () => {
    const forks = Array.from({ length: 200 }, (_, index) => `if (this.p${index}) b();`).join("");
    const endings = endingsOf(run(`${forks} this.x = 1;`));
    expect(endings.length).toBeLessThanOrEqual(32);
    expect(endings.every((ending) => ending.endsWith("; this.x = 1"))).toBe(true);
  });

  it("is sure of a store that every way makes, each with a value of its own", () => {
    const forks = Array.from({ length: 8 }, (_, index) => `if (this.p${index}) v = ${index};`).join(
      "",
    );
    const endings = endingsOf(run(`${forks} this.x = v; ${forks}`));
    expect(endings.every((ending) => ending.startsWith("this.x = "))).toBe(true);
  });

  it("keeps the first test apart to the end", () => {
    const forks = Array.from({ length: 150 }, (_, index) => `if (this.p${index}) b();`).join("");
    const guards = withMember(run(`if (!this.x) { ${forks} a(); }`), (member) =>
      guardsOf(runOf(member), ({ path }) => path === "a").map(({ value }) => value.path),
    );
    expect(guards).toEqual(["this.x"]);
  });

  it("forgets what a method past the depth may write, and no more", () => {
    const chain = [1, 2, 3, 4, 5].map((n) => `m${n}() { this.m${n + 1}(); }`).join(" ");
    const code = "this.x = this.y = 0; this.m1(); if (this.x) a(); if (this.y) b();";
    const endings = endingsOf(run(code, `${chain} m6() { this.x = 1; }`)).join();
    expect(endings).toContain("a()");
    expect(endings).not.toContain("b()");
  });

  it.each([
    ["too long", "a(v, v, v, v);".repeat(10_000)],
    ["too deep", `this.x = ${"v + ".repeat(400)}v;`],
  ])("cannot tell of a member that is %s", (_, code) => {
    expect(endingsOf(run(code))).toBeUndefined();
  });
});
