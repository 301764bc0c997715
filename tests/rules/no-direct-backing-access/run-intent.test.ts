import { describe, expect, it } from "vitest";
import { lint } from "../../support/lint.js";
import { property, verdictsIn } from "./verdicts.js";

const store = "this.#x = v;";
const notifying = property(`${store} emit("x");`, "null");
const causesIn = (code) =>
  lint(code, { rules: { "no-direct-backing-access": "error" } }).map(({ messageId }) => messageId);

describe("a write that says it is meant", () => {
  it.each([
    ["setSilently(n) { this.#x = n; }", "declaredDirect"],
    ["setXDirectly(n) { this.#x = n; }", "declaredDirect"],
    ["private forceX(n) { this.#x = n; }", "declaredDirect"],
    ["forceX(n) { this.#x = n; }", "skipsSetter"],
    [
      "take(n) {\n// Not through the setter: nobody may hear of it.\nthis.#x = n; }",
      "declaredDirect",
    ],
    ["take(n) { this.#x = n; // avoid firing the event\n}", "declaredDirect"],
    ["take(n) { this.#x = n; // Won't fire an event.\n}", "declaredDirect"],
    ["take(n) { this.#x = n; this.xChange.emit(n); }", "declaredDirect"],
    ["take(n) { this.#x = n; this.yChange.emit(n); }", "skipsSetter"],
    ["take(n) {\n// The new position.\nthis.#x = n; }", "skipsSetter"],
  ])("%s", (member, cause) => {
    expect(causesIn(`class A { ${notifying} ${member} }`)).toEqual([cause]);
  });
});

describe("a two-way binding", () => {
  it.each([
    ["checks the value", `if (v < 0) throw new RangeError(); ${store}`],
    ["only keeps more state", `${store} this.isShown = v > 0;`],
    ["sends the value out too", `${store} redraw(); this.xChange.emit(v);`],
  ])("does not excuse a write if the setter %s", (_, setter) => {
    const member = "take(n) { this.#x = n; this.xChange.emit(n); }";
    expect(causesIn(`class A { ${property(setter)} ${member} }`)).toEqual(["skipsSetter"]);
  });
});

describe("a reset of many properties", () => {
  const properties = [..."abcde"]
    .map(
      (key) =>
        `_${key}; get ${key}() { return this._${key}; } set ${key}(v) { this._${key} = v; emit("${key}"); }`,
    )
    .join(" ");
  it.each([
    ["this._d = Mode.Off;", "keptByHand"],
    ["", "skipsSetter"],
    ["this._d = n;", "skipsSetter"],
    ["this._d = Mode.Off; this.e = 0;", "skipsSetter"],
  ])("that goes on with `%s`", (rest, cause) => {
    const member = `reset(n) { this._a = 1; this._b = "b"; this._c = 0; ${rest} }`;
    expect(new Set(causesIn(`class A { ${properties} ${member} }`))).toEqual(new Set([cause]));
  });
});

describe("a first value that comes late", () => {
  it.each([
    ["this.#x ??= make();", "fillsDefault"],
    ["if (!this.x) this.#x = make();", "fillsDefault"],
    ["this.#x = this.x;", "skipsSetter"],
    ["this.#x ??= 1;", "skipsSetter + edit"],
    ["if (!this.x) this.#x = n;", "skipsSetter + edit"],
  ])("%s", (code, verdict) => {
    expect(verdictsIn(`${notifying} run(n) { ${code} }`)).toBe(verdict);
  });

  it.each([
    ["init(n) { this.#x = n; }", "setUp"],
    ["setupView(n) { this.#x = n; }", "setUp"],
    ["init() { later((n) => { this.#x = n; }); }", "skipsSetter"],
    ["initiate(n) { this.#x = n; }", "skipsSetter"],
  ])("in a method that sets the object up: %s", (member, cause) => {
    expect(causesIn(`class A { ${notifying} ${member} }`)).toEqual([cause]);
  });

  it.each([
    ["if (!this.isCustom) this.#x = n;", "fillsDefault"],
    ["if (!this.isShown) this.#x = n;", "skipsSetter + edit"],
  ])("unless the setter has been used: %s", (code, verdict) => {
    const marking = property(`${store} this.isCustom = true;`);
    expect(verdictsIn(`${marking} run(n) { ${code} }`)).toBe(verdict);
  });

  it("still needs the setter's check", () => {
    const checking = property(`if (v < 0) throw new RangeError(); ${store}`);
    expect(causesIn(`class A { ${checking} init(n) { this.#x = n; } }`)).toEqual(["skipsSetter"]);
  });

  it("names a static method that is called `apply`", () => {
    const code =
      "class A { static set x(v) { A._x = v; A.apply(); } static apply() { paint(); } static dim() { A._x = 1; } }";
    const [{ message }] = lint(code, { rules: { "no-direct-backing-access": "error" } });
    expect(message).toContain("calls `A.apply()`");
  });

  const flags = "class A { static get x() { return A._x; } static set x(v) { A._x = v; emit(); } }";
  it.each([
    ["A._x = true;", []],
    ["function raise() { A._x = true; }", ["skipsSetter"]],
    ["function raise() { A._x = true; emit(); }", ["repeatsSetter"]],
    ["function raise(n) { if (n) A._x = true; else emit(); }", ["skipsSetter"]],
  ])("beside the class: %s", (code, causes) => {
    expect(causesIn(`${flags} ${code}`)).toEqual(causes);
  });
});

// In each, `§` is first what allows the edit, and then what would make it do harm.
describe("the setter is not offered where it would", () => {
  const other = "#y = 0; get y() { return this.#y; }";
  it.each([
    [
      "lower a flag",
      `${property(`${store} this.isDefault = §;`)} run(n) { this.#x = n; }`,
      ["true", "false"],
    ],
    [
      "change another property",
      `${property(`${store} this.§ = v * 2;`)} ${other} run(n) { this.#x = n; }`,
      ["twice", "#y"],
    ],
    [
      "drop a constructor's argument",
      `${property(`if (!isGood(v)) §; ${store}`)} constructor(n) { this.#x = n; }`,
      ["throw new Error()", "return"],
    ],
    [
      "start from the getter's fallback",
      `#x = 0; get x() { return §; } set x(v) { ${store} emit("x"); } run(n) { this.#x *= n; }`,
      ["this.#x", "this.#x !== 0 ? this.#x : this.other"],
    ],
    [
      "act on a value that the member goes on to correct",
      `${property(`${store} redraw();`)} run(n) { this.#x = n; if (n > 9) § = 9; }`,
      ["this.other", "this.#x"],
    ],
    [
      "announce a change that the member looks into itself",
      `${property(`${store} redraw();`)} run(n) { const old = §; this.#x = n; later(() => compare(old)); }`,
      ["this.other", "this.#x"],
    ],
    [
      "hand on a first value that is not there",
      `#x; set x(v) { if (v < 0) throw new Error(); note(§); this.#x = v; } constructor(n) { this.#x = n; }`,
      ["0", "this.#x"],
    ],
    [
      "change the collaborator that the value came from",
      `${property(`${store} this.list.select(v);`)} run() { this.#x = valueOf(this.§.chosen); }`,
      ["other", "list"],
    ],
    [
      "complain of the value",
      `${property(`if (v > 5) this.error("Too large."); ${store} redraw();`)} run() { this.#x = §; }`,
      ["1", "9"],
    ],
    [
      "take a listener off while one runs",
      `${property(`${store} this.list.§("drag", this.onDrag);`)} run() { listen((n) => { this.#x = n; }); }`,
      ["on", "off"],
    ],
    [
      "add to what the member has just cleared",
      `${property(`this.history.push(this.#x); ${store}`)} run(n) { this.§ = []; this.#x = n; }`,
      ["other", "history"],
    ],
    [
      "cut across the member's own use of a collaborator",
      `${property(`${store} this.gain.value = v;`)} run(n) { this.#x = n; this.§.rampTo(n); }`,
      ["other", "gain"],
    ],
    [
      "find the object half put back",
      `${property(`${store} redraw();`)} a; b; c; run() { this.#x = 5; this.a = null; this.b = []; § }`,
      ["", "this.c = 0;"],
    ],
    [
      "have unseen code fill in what the value came from",
      `${property(`${store} fill(v, this.§);`)} run(list) { this.list = list; this.#x = Math.max(...list); }`,
      ["other", "list"],
    ],
    [
      "run code that was not followed",
      `${property(`${store} this.update();`)} update() { § } run(n) { this.#x = n; }`,
      ["redraw();", "redraw();".repeat(500)],
    ],
  ])("%s", (_, body, [harmless, harmful]) => {
    expect(verdictsIn(body.replace("§", harmless))).toMatch(/^\w*kipsSetter \+ edit$/);
    expect(verdictsIn(body.replace("§", harmful))).toMatch(/(?:^|, )\w*kipsSetter(?:$|,)/);
  });
});

describe("a setter that is no stand-in for the write", () => {
  it.each([
    ["other", "skipsSetter + edit"],
    ["list", "setterUndoes"],
  ])("makes anew what the value came from: %s", (key, verdict) => {
    const remaking = property(`${store} this.${key} = new Array(v);`);
    const member = "run(list) { this.list = list; this.#x = list.length; }";
    expect(verdictsIn(`${remaking} other; list; ${member}`)).toBe(verdict);
  });

  it.each([
    ["show", "this.popup.open(v);", true],
    ["onToggle", "this.events.emit(v);", true],
    ["onToggle", "this.popup.open(v);", false],
    ["toggleHandler", "this.popup.open(v);", false],
  ])("may answer the object that %s hears from: %s", (name, work, isOffered) => {
    const code = `class A { ${property(`${store} ${work}`)} ${name}(n) { this.#x = n; } }`;
    const [{ suggestions }] = lint(code, { rules: { "no-direct-backing-access": "error" } });
    expect(suggestions.some(({ messageId }) => messageId === "useAccessor")).toBe(isOffered);
  });

  it.each([
    ["this.#x = n; this.last = n;", "skipsSetter"],
    ["this.#x = n; this.other = n;", "skipsSetter + edit"],
  ])("decides by what is stored later: %s", (code, verdict) => {
    const property = `#x = 0; get x() { return this.#x; }
      set x(x) { this.#x = x; if (x !== this.last) this.emit("change"); }`;
    expect(verdictsIn(`${property} run(n) { ${code} }`)).toBe(verdict);
  });

  it.each([
    ["this.#x = toFill(n, DEFAULT);", "skipsSetter"],
    ["this.#x = pick(n);", "skipsSetter + edit"],
  ])("converts as the member has: %s", (code, verdict) => {
    const property = `#x; get x() { return this.#x; } set x(x) { this.#x = toStroke(x, DEFAULT); }`;
    expect(verdictsIn(`${property} run(n) { ${code} }`)).toBe(verdict);
  });
});
