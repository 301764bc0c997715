import { describe, expect, it } from "vitest";
import { callGraphOf, entriesOf, referenceGraphOf } from "../../src/structure/calls.js";
import { getterBehaviourOf } from "../../src/behaviour/getter.js";
import { backingsIn } from "../../src/behaviour/backings.js";
import { setterBehaviourOf } from "../../src/behaviour/setter.js";
import { inspectClass, memberOf } from "./model.js";

describe("getters", () => {
  it.each([
    ["plain", "return this.#n!;"],
    ["conditional", "return this.off ? 0 : this.#n;"],
    ["conditional", "track(); return this.#n;"],
    ["conditional", "const taken = this.#n; this.#n = []; return taken;"],
    ["partial", "return this.#n.length;"],
    ["partial", "return [...this.#n];"],
    ["lazy", "return (this.#n ??= make());"],
    ["lazy", "if (!this.#n) this.fill(); return this.#n;"],
    ["lazy", "if (this.#n) return this.#n; const made = make(); this.#n = made; return made;"],
    ["refreshing", "if (this.stale) this.fill(); return this.#n;"],
    ["refreshing", "this.#n.x = this.x; return this.#n;"],
  ])("%s: %s", (kind, code) => {
    const body = `#n; get n() { ${code} } fill() { this.#n = make(); }`;
    expect(inspectClass(body, (model) => getterBehaviourOf(backingsIn(model)[0]).kind)).toBe(kind);
  });
});

describe("setters", () => {
  it.each([
    ["this.#n = v;", "plain"],
    ["if (v === this.#n) return; this.#n = v;", "storing"],
    ["if (!v.equals(this.#n)) this.#n = v;", "storing"],
    ["if (v > this.#n) this.#n = v;", "storing checksValue"],
    ["if (v === this.#n || v < 0) return; this.#n = v;", "storing checksValue"],
    ["if (this.#n) throw new Error(); this.#n = v;", "storing checksState"],
    ["this.#n ??= v;", "storing checksState"],
    ["this.#n |= v;", "storing converts"],
    ["if (v) this.#n = 'on'; else this.#n = 'off';", "storing converts"],
    ["this.#n = v; this.#n.on('change', redraw);", "storing subscribes"],
    ["this.#n = v; this.stop = observe(v);", "storing subscribes"],
    ["this.#n = v; this.listeners.forEach((listener) => listener(v));", "storing calls"],
    ["this.#n.x = v;", "nonStoring"],
    ["this.#n = undefined;", "nonStoring"],
  ])("%s is %s", (code, expected) => {
    const body = `#n; get n() { return this.#n; } set n(v) { ${code} }`;
    const { kind, effects = [] } = inspectClass(body, (model) =>
      setterBehaviourOf(backingsIn(model)[0]),
    );
    expect([kind, ...effects.map((effect) => effect.kind)].join(" ")).toBe(expected);
  });
});

describe("calls", () => {
  it.each([
    ["this.end();", true, true],
    ["this.n;", true, true],
    ["[1].forEach(() => this.end());", true, true],
    ["const run = () => this.end(); run();", true, true],
    ["this.end.call(this);", true, true],
    ["defer(() => this.end());", false, true],
    ["return this.end;", false, true],
    ["other.end();", false, false],
  ])("%s runs it: %s, may lead to it: %s", (code, runs, leads) => {
    const body = `start(other) { ${code} } get n() { return this.end(); } end() {}`;
    const found = inspectClass(body, (model) =>
      [callGraphOf, referenceGraphOf].map((graphOf) =>
        graphOf(model).reaches(memberOf(model, "start"), memberOf(model, "end")),
      ),
    );
    expect(found).toEqual([runs, leads]);
  });

  it("traces a private method back to the members that others can call", () => {
    const body =
      "a() { this.#x(); } b() { this.#y(); } c() {} #x() { this.#y(); } #y() { this.#x(); }";
    const entries = inspectClass(body, (model) =>
      entriesOf(memberOf(model, "#x")).map(({ key }) => key),
    );
    expect(entries.toSorted()).toEqual(["a", "b"]);
  });
});
