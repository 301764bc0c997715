import { describe, expect, it } from "vitest";
import { property, verdictsIn } from "./verdicts.js";

const store = "this.#x = v;";

describe("what the setter would do with this very value", () => {
  it.each([
    ["this.#x = Math.max(0, Math.min(v, 90));", "0", "plainWrite + edit"],
    ["this.#x = Math.max(0, Math.min(v, 90));", "91", "skipsSetter + edit"],
    [
      "this.#x = Math.max(0, v);",
      "Math.max(0, this.#x - n)",
      "plainWrite + edit, plainRead + edit",
    ],
    ["this.#x = clamp(v, 0, 9);", "9", "plainWrite + edit"],
    ["this.#x = clamp(v, 0, 9);", "n", "skipsSetter + edit"],
    ["this.#x = v ? 1 : 0;", "1", "plainWrite + edit"],
    [`if (v < 1) throw new Error(); ${store}`, "1", "plainWrite + edit"],
    [`if (v < 1) throw new Error(); ${store}`, "-7", "skipsSetter"],
    [`if (v < 1) throw new Error(); ${store}`, "0", "setterCannotStore"],
    [`if (v < 6) throw new Error(); ${store}`, "5", "setterCannotStore"],
    [`if (!(v instanceof Date)) return; ${store}`, "null", "setterCannotStore"],
    [`v.check(); ${store}`, "null", "setterCannotStore"],
    [`if (!isGood(v)) return; ${store} redraw();`, "null", "skipsSetter"],
    [`${store} if (v === Mode.On) redraw();`, "Mode.Off", "plainWrite + edit"],
    [`${store} if (v & Mode.On) redraw();`, "Mode.On | 4", "skipsSetter + edit"],
    ["this.#x = toPixels(v);", "this.saved.pop().x", "plainWrite"],
    [`if (!MODES.has(v)) throw new Error(); ${store}`, "7", "plainWrite + edit"],
    [`if (!MODES.has(v)) throw new Error(); ${store}`, "n", "skipsSetter + edit"],
    [`if (![1, 2].includes(v)) throw new Error(); ${store}`, "7", "skipsSetter"],
    [`${store} if (v === Step.CLOCK) redraw();`, "Step.TICK", "plainWrite + edit"],
    [`${store} if (v === Step.CLOCK) redraw();`, "Step.CLOCK", "skipsSetter + edit"],
    ["this.#x = v * 2;", "this.x + 1", "skipsSetter"],
    ["this.#x = v % 360;", "this.x + 1", "skipsSetter + edit"],
    ["this.#x = toPixels(v);", "n.x", "skipsSetter + edit"],
  ])("%s, given %s", (setter, value, verdict) => {
    const body = `${property(setter)} run(n) { this.#x = ${value}; }`;
    expect(verdictsIn(body, "enum Mode { Off, On }")).toBe(verdict);
  });
});

describe("the state that the member has set up", () => {
  const gated = property(`if (!this.isOpen) return; ${store}`);
  it.each([
    ["this.#x = n;", "skipsSetter + edit"],
    ["this.isOpen = true; this.#x = n;", "plainWrite + edit"],
    ["this.isOpen = false; this.#x = n;", "setterCannotStore"],
    ["this.shut(); this.#x = n;", "setterCannotStore"],
    ["if (!this.isOpen) this.#x = n;", "setterCannotStore"],
  ])("%s", (code, verdict) => {
    expect(verdictsIn(`${gated} shut() { this.isOpen = false; } run(n) { ${code} }`)).toBe(verdict);
  });

  const wiping = property(`${store} this.rest = null; this.made = null;`);
  it.each([
    ["this.#x = n;", "skipsSetter + edit"],
    ["this.rest = n; this.#x = 1;", "setterUndoes"],
    ["this.made = n; this.#x = 1;", "setterUndoes"],
    ["this.#x = lookUp(this.rest);", "setterUndoes"],
  ])("a setter that wipes other state: %s", (code, verdict) => {
    const made = "set made(v) { this.keep(v); }";
    expect(verdictsIn(`${wiping} ${made} run(n) { ${code} }`)).toBe(verdict);
  });
});

describe("a constructor's argument", () => {
  const reports = (setter, code) =>
    verdictsIn(`${property(setter)} help() { this.#x = 0; } constructor(n) { ${code} }`);
  it.each([
    ["this.#x = v ?? 1;", "this.#x = n.x;", "argumentSkipsSetter + edit"],
    ["this.#x = v ?? 1;", "this.#x = n.x ?? 2;", ""],
    ["this.#x = v ? String(v) : null;", "this.#x = n ? String(n) : null;", ""],
    [`if (typeof v !== "number") throw new Error(); ${store}`, "this.#x = n;", ""],
    [`Check.typeOf.number(v); ${store}`, "this.#x = n;", ""],
    [`Check.greaterThan(v, 0); ${store}`, "this.#x = n;", "argumentSkipsSetter + edit"],
    [
      `assertRange(v, 0); ${store}`,
      "this.#x = new Pitch(n).toHertz();",
      "argumentSkipsSetter + edit",
    ],
    [`assertRange(v, 0); ${store}`, "this.#x = new Pitch(n);", ""],
    ["this.#x = Matrix.clone(v);", "this.#x = n;", ""],
    [`${store} if (v) this.help();`, "this.#x = n;", ""],
    [`if (v < this.#x) throw new Error(); ${store}`, "this.#x = n;", ""],
    [`if (this.#x && v !== this.#x) throw new Error(); ${store}`, "this.#x = n;", ""],
    [`${store} v.on("end", stop);`, "this.#x = n;", "argumentSkipsSetter + edit"],
    [`${store} find(v).on("end", stop);`, "this.#x = n;", ""],
  ])("%s, past %s", (setter, code, verdict) => {
    expect(reports(setter, code)).toBe(verdict);
  });
});

describe("past the evaluator's budget", () => {
  const long = "step(1, 2, 3, 4);".repeat(8000);
  it.each([
    ["in the member", `${property(`${store} redraw();`)} run(n) { this.#x = n; ${long} }`],
    ["in the setter", `${property(`${store} ${long}`)} run(n) { this.#x = n; }`],
  ])("%s, a write is not called harmful and has no edit", (_, body) => {
    expect(verdictsIn(body)).toBe("plainWrite");
  });

  it("a getter is not called lazy", () => {
    const getter = `#x; get x() { if (!this.#x) { ${long} this.#x = make(); } return this.#x; }`;
    expect(verdictsIn(`${getter} run() { this.#x.go(); }`)).toBe("conditionalRead");
  });
});
