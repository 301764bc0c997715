import { describe, expect, it } from "vitest";
import { property, verdictsIn } from "./verdicts.js";

const store = "this.#x = v;";
const isHarmful = (body) => verdictsIn(body).startsWith("skipsSetter");

// In each, `§` is first what makes the write harmless, and then what does not.
describe("a write that skips nothing that matters", () => {
  it.each([
    [
      "the member does now what the setter asks for later",
      `${property(`${store} if (!this.asked) { this.asked = true; later(() => this.draw()); }`)}
      draw() { redraw(); } run(n) { this.#x = n; § }`,
      ["this.draw();", "this.asked = true;"],
    ],
    [
      "every caller of a private method does the rest",
      `${property(`${store} redraw();`)} grow() { this.run(1); § } private run(n) { this.#x = n; }`,
      ["redraw();", ""],
    ],
    [
      "the member hands the object to the same collaborator",
      `${property(`${store} this.system.rebuild(this);`)} run(n) { this.#x = n; this.§.rebuildAll(this); }`,
      ["system", "other"],
    ],
    [
      "the value comes from the object that the setter tells",
      `${property(`this.#x = v || ""; this.isFresh = true; this.sync();`)}
      sync() { if (this.isFresh) this.box.text = this.x; } box = make(); other = make();
      run() { this.§.listen((text) => { this.#x = text; }); }`,
      ["box", "other"],
    ],
    [
      "the value is made from what the setter would work out",
      `${property(`${store} this.share = v / this.width;`)} run() { this.#x = this.§ * this.width; }`,
      ["share", "rate"],
    ],
    [
      "the member gives away the value that the setter would end",
      `${property(`this.#x?.end(); ${store}`, "null")} run() { const old = this.x; this.#x = null; § }`,
      ["return old;", ""],
    ],
    [
      "private code keeps the field in many places",
      `${property(`${store} redraw();`)} private up() { this.#x++; } private down() { this.#x--; } private run(n) { this.#x = n; § }`,
      ["if (n < 0) this.#x = 0;", ""],
    ],
    [
      "a copy takes the derived state along",
      `${property(`${store} this.pattern = new RegExp(v); redraw();`)} run(from) { this.#x = from.#x; § }`,
      ["this.pattern = from.pattern;", ""],
    ],
    [
      "a flag that the setter lowers again",
      `${property(`this.busy = true; ${store} §`)} run(n) { this.#x = n; }`,
      ["this.busy = false;", ""],
    ],
  ])("%s", (_, body, [harmless, harmful]) => {
    expect(isHarmful(body.replace("§", harmless))).toBe(false);
    expect(isHarmful(body.replace("§", harmful))).toBe(true);
  });
});

describe("a getter, however its guard is spelled", () => {
  const exists = "const exists = (value) => value !== undefined;";
  it.each([
    ["if (!exists(this.#kept)) this.#kept = make();", "skipsCreation"],
    ["if (!defined(this.#kept)) this.#kept = make();", "skipsCreation"],
    ["const old = this.#kept; if (old === undefined) this.#kept = make();", "skipsCreation"],
    ["if (!(this.#kept instanceof Item)) this.#kept = find(this.#kept.id);", "skipsRefresh"],
    ["if (!(this.#kept instanceof Item)) this.#kept = find(this.#kept?.id);", "skipsCreation"],
    ["if (this.bits & 2) { this.#kept.fit(); this.bits &= ~2; }", "skipsRefresh"],
    [
      "if (this.seen !== this.model.version) { this.seen = this.model.version; fit(this.#kept); }",
      "skipsRefresh",
    ],
  ])("%s", (code, cause) => {
    const body = `#kept; get x() { ${code} return this.#kept; } run() { return this.#kept.size; }`;
    expect(verdictsIn(body, exists)).toBe(`${cause} + edit`);
  });

  it.each([
    ["only shows the value", "if (this.isLoud) show(this.#x);", "conditionalRead"],
    ["only prunes it", "this.#x = this.#x.filter(isAlive);", "conditionalRead"],
  ])("does not refresh if it %s", (_, code, cause) => {
    const body = `#x; get x() { ${code} return this.#x; } run() { return this.#x.size; }`;
    expect(verdictsIn(body)).toMatch(cause);
  });

  it.each([
    ["this.#x.set(1, 2);", "peek"],
    ["multiply(n, this.#x);", "peek"],
    ["return this.#x.length();", "skipsRefresh + edit"],
  ])("an object that is refilled in place, in %s", (code, verdict) => {
    const getter =
      "get x() { if (this.isOld) { this.#x.fit(); this.isOld = false; } return this.#x; }";
    expect(verdictsIn(`#x; ${getter} run(n) { ${code} }`)).toBe(verdict);
  });

  it.each([
    ["end(this.#x);", "peek"],
    ["use(this.#x);", "skipsCreation + edit"],
    ["n.#x = this.#x.clone();", "noSetter, peek"],
    [
      `const old = this.#x; ${"if (next()) a();".repeat(6)} if (old !== undefined) old.end();`,
      "peek",
    ],
    ["return this.#x.dispose();", "peek"],
    ["if (this.#x.isOpen()) stop();", "skipsCreation + edit"],
  ])("a read in %s", (code, verdict) => {
    const body = `#x; get x() { return (this.#x ??= make()); } run(n) { ${code} }`;
    expect(verdictsIn(body, "function end(one) { one?.close(); }")).toBe(verdict);
  });
});

// In each, `§` is first what allows the edit, and then what would make it do harm.
describe("an edit is withheld where the setter would", () => {
  it.each([
    [
      "convert by a field that is yet to be set",
      "this.#x = Math.max(v, this.least);",
      "this.#x = n; this.§ = 2;",
      ["most", "least"],
    ],
    [
      "pass on a field that is yet to be set",
      `${store} fit(v, this.height);`,
      "this.#x = n; this.§ = 2;",
      ["depth", "height"],
    ],
    [
      "be refused by a gate that is yet to open",
      `if (!this.isOpen) return; ${store} redraw();`,
      "this.#x = n; this.§ = true;",
      ["isShown", "isOpen"],
    ],
    [
      "hand the value on in place of storing it",
      `if (this.link) { this.link.send(v); § } ${store}`,
      "this.#x = n;",
      ["", "return;"],
    ],
    [
      "pass data on a second time",
      `${store} scale(v); redraw();`,
      "this.#x = n; §(n);",
      ["note", "scale"],
    ],
    [
      "replace what the value is made with",
      `${store} this.test = v ? always : never;`,
      "this.#x = this.§(n);",
      ["ask", "test"],
    ],
  ])("%s", (_, setter, code, [harmless, harmful]) => {
    const body = `${property(setter)} run(n) { ${code} }`;
    expect(verdictsIn(body.replace("§", harmless))).toBe("skipsSetter + edit");
    expect(verdictsIn(body.replace("§", harmful))).toBe("skipsSetter");
  });
});
