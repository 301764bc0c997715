import { describe, expect, it } from "vitest";
import { property, verdictsIn } from "./verdicts.js";

const store = "this.#x = v;";
const drawing = property(`${store} this.isDirty = true;`);
const y = (guard) => `#y = 0; set y(v) { ${guard} this.#y = v; this.isDirty = true; }`;
const unchanged = "if (v === this.#y) return;";
const isHarmful = (body) => verdictsIn(body).startsWith("skipsSetter");

// In each, `§` is first what makes the write harmless, and then what does not.
describe("what stands in for the setter's work", () => {
  it.each([
    [
      "another setter, unless it waits for a change",
      `${drawing} ${y("§")} run(n, m) { this.#x = n; this.y = m; }`,
      ["", unchanged],
    ],
    [
      "the same where that setter compares objects",
      `${drawing} ${y("§")} run(n, m) { this.#x = n; this.y = m; }`,
      ["if (!this.isShown) return;", "if (this.#y.equals(scratch)) return;"],
    ],
    [
      "the same where the member is too long for that setter to be followed",
      `${drawing} ${y("§")} run(n, m) { this.#x = n; ${"step(n);".repeat(700)} this.y = m; }`,
      ["", unchanged],
    ],
    [
      "a setter that waits for a change, where the member chooses its value",
      `${drawing} ${y(unchanged)} run(n, m) { this.#x = n; this.y = §; }`,
      ["this.y + 1", "m"],
    ],
    [
      "the arm that the write is in, and not the other one",
      `${drawing} run(n) { if (n) { this.#x = n; § } else this.isDirty = true; ${"if (next()) a();".repeat(8)} }`,
      ["this.isDirty = true;", ""],
    ],
    [
      "an event of the same template",
      `${property(`${store} emit(\`set:\${this.id}\`);`)} run(n) { this.#x = n; emit(\`§:\${this.id}\`); }`,
      ["set", "load"],
    ],
    [
      "taking the same listener off",
      `${property(`find(this.#x).off("load", this.onLoad); ${store}`)} onLoad() { a(); } onOther() { b(); }
      run(n) { find(n).off("load", this.§); this.#x = n; }`,
      ["onLoad", "onOther"],
    ],
    [
      "a listener that is put on, and not one that is taken off",
      `${property(`${store} this.draw();`)} draw() { paint(); } run(n) { this.#x = n; frames.§("next", this.draw); }`,
      ["once", "off"],
    ],
    [
      "an event object of the same type",
      `${property(`${store} this.dispatchEvent(new Event("rate"));`)} run(n) { this.#x = n; this.dispatchEvent(new Event("§")); }`,
      ["rate", "volume"],
    ],
    [
      "the same bit of a mask",
      `${property(`${store} this.flags |= 1;`)} run(n) { this.#x = n; this.flags |= §; }`,
      ["3", "2"],
    ],
    [
      "another method on the same entry",
      `${property(`${store} this.classes.toggle("open", v);`)} run() { this.#x = false; this.classes.remove("§"); }`,
      ["open", "shown"],
    ],
    [
      "another way to stop listening",
      `${property(`this.bus.off("data", hear); ${store}`)} run(n) { this.bus.§; this.#x = n; }`,
      ["removeAllListeners()", 'on("data", hear)'],
    ],
    [
      "derived state that goes by the new value",
      `${property(`${store} this.area = v * this.height;`)} run(n) { this.area = § * this.height; this.#x = n; }`,
      ["n", "this.x"],
    ],
    [
      "the same link from the value",
      `${property(`${store} v.parent = this;`)} run() { const n = make(); n.parent = §; this.#x = n; }`,
      ["this", "null"],
    ],
    [
      "a link from the value, and not from something else",
      `${property(`${store} v.parent = this;`)} run(n) { §.parent = this; this.#x = n; }`,
      ["n", "this.other"],
    ],
    [
      "a test for presence, where the setter refuses absence",
      `${property(`if (§) return; ${store}`)} run(options) { if (options.x !== undefined) this.#x = options.x; }`,
      ["!v", "this.isLocked && v"],
    ],
    [
      "nothing, for a property that the value came from",
      `${property(`${store} this.y = v;`)} #y = 0; #z = 0; get y() { return this.#y; } set y(v) { this.#y = v; load(v); }
      run() { this.#x = this.#§; }`,
      ["y", "z"],
    ],
    [
      "a method that makes the setter's check",
      `${property(`${store} this.fit();`)} fit() { if (this.x > 9) throw new Error(); } other() { a(); }
      run(n) { this.#x = n; this.§(); }`,
      ["fit", "other"],
    ],
    [
      "nothing, for a clone of the value that the field has",
      `${drawing} run() { this.#x = this.§.clone(); }`,
      ["x", "other"],
    ],
    [
      "nothing, for the collaborator that gave the value",
      `${property(`${store} this.body.setPlace(v);`)} run() { this.#x = this.§.getPlace(); }`,
      ["body", "target"],
    ],
    [
      "nothing, for the object whose handler this is",
      `${property(`${store} this.socket.send(v);`)} socket; other; run() { this.§.onmessage = (n) => { this.#x = n; }; }`,
      ["socket", "other"],
    ],
    [
      "nothing, for the object that a method only listens to",
      `${property(`${store} this.input.value = v;`)} input; other; open() { this.§.on("input", this.run.bind(this)); } run(n) { this.#x = n; }`,
      ["input", "other"],
    ],
    [
      "nothing, for the task that calls back",
      `${property(`this.tween?.cancel(); ${store}`)} tween; other; run() { this.§ = animate((n) => { this.#x = n; }); }`,
      ["tween", "other"],
    ],
    [
      "nothing, for a value that is swapped with one of the object's own",
      `${property("this.#x = Math.round(v);")} run(n) { [this.#x, this.y] = [§, this.x]; }`,
      ["this.y", "n"],
    ],
    [
      "nothing, for a list that has stayed empty",
      `${property(`${store} this.rows.forEach((row) => row.draw());`)} run(n) { this.rows = []; §[0] = n; this.#x = n; }`,
      ["this.other", "this.rows"],
    ],
    [
      "nothing, for a loop over the empty value",
      `${property(`${store} for (const one of v) this.index.add(one);`)} run(n) { this.#x = [§]; }`,
      ["", "n"],
    ],
    [
      "the same conversion, on each of the ways that default values open",
      `${property("this.#x = this.fit(v);")} fit(n) { return Math.max(0, n); } build() { ${"step();".repeat(300)} }
      run(n = 1, m = 2, o = 3) { this.#x = §(n); this.build(); }`,
      ["this.fit", "pick"],
    ],
    [
      "nothing, for a loop over no elements",
      `${property(`${store} this.rows.forEach((row) => row.draw());`)} run(n) { this.rows = [§]; this.#x = n; }`,
      ["", "n"],
    ],
    [
      "nothing, for where the setter would send an empty value instead",
      `${property(`if (this.view) this.view.x = v; else ${store}`, "null")} run(n) { this.#x = §; }`,
      ["null", "n"],
    ],
  ])("%s", (_, body, [harmless, harmful]) => {
    expect(verdictsIn(body.replace("§", harmless))).toMatch(/^(?!skipsSetter)\w/);
    expect(isHarmful(body.replace("§", harmful))).toBe(true);
  });
});

describe("a write in code that the setter leads to", () => {
  it.each([
    ["this.run();", "sharedHelper"],
    ["later(() => this.run());", "sharedHelper"],
    ["frames.request(this.run);", "sharedHelper"],
    ['v.on("end", this.run, this);', "skipsSetter"],
    ['v.addEventListener("end", () => this.run());', "skipsSetter"],
    ["this.y = v;", "skipsSetter"],
  ])("by %s", (code, verdict) => {
    const other = "set y(v) { if (v.isDone) this.run(); }";
    const setter = property(`${store} if (v) { ${code} } emit("x");`, "null");
    expect(verdictsIn(`${setter} ${other} run() { this.#x = null; }`)).toBe(verdict);
  });

  it("is the setter's own if it has no other way to store", () => {
    const other = "set y(v) { this.run(v); }";
    const body = `${property('this.y = v; emit("x");')} ${other} run(n) { this.#x = n; }`;
    expect(verdictsIn(body)).toBe("sharedHelper");
  });
});

describe("a constructor's argument that may be missing", () => {
  it.each([
    ["return", ""],
    ["throw new TypeError()", "argumentSkipsSetter"],
  ])("where the setter would %s", (exit, verdict) => {
    const body = `${property(`if (!v) ${exit}; ${store}`)} constructor(n) { this.#x = n; }`;
    expect(verdictsIn(body).replace(" + edit", "")).toBe(verdict);
  });
});
