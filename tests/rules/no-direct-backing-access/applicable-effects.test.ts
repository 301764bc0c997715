import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { dial, quiet, skips, spin, store } from "./dial.js";
import { avoidable, error, harmful, suggested } from "./shared.js";

const whenSet = `${store} if (value) emit("angle");`;
const whenLarger = `if (value > this.#angle) redraw(); ${store}`;

suite("effects that the setter has for some values", rule, {
  valid: [
    quiet("null, past a truthiness test", whenSet, "clear() { this.#angle = null; }"),
    quiet("zero, past a truthiness test", whenSet, "clear() { this.#angle = 0; }"),
    quiet(
      "a value, past a test for none",
      `${store} if (value == null) redraw();`,
      "spin() { this.#angle = 1; }",
    ),
    quiet("a decrement, past a test for growth", whenLarger, "back() { this.#angle--; }"),
    quiet(
      "a subtraction, past the same test turned round",
      `if (this.#angle < value) redraw(); ${store}`,
      "back(by) { this.#angle -= by; }",
    ),
    quiet(
      "an addition, past an early return on growth",
      `const old = this.#angle; ${store} if (value >= old) return; redraw();`,
      "spin(by) { this.#angle += by; }",
    ),
  ],
  invalid: [
    suggested(
      {
        name: "a write that skips nothing is avoidable",
        code: dial(whenSet, "clear() { [|this.#angle|] = 0; }"),
        options: avoidable,
      },
      error("plainWrite", "#angle", "angle"),
      "this.angle",
    ),
    skips(
      "a value that passes",
      whenSet,
      "spin() { [|this.#angle|] = 1; }",
      'calls `emit("angle")` (line 4)',
    ),
    skips("a value that is not known", whenSet, spin, 'calls `emit("angle")` (line 4)'),
    skips(
      "zero is not null",
      `${store} if (value !== null) redraw();`,
      "clear() { [|this.#angle|] = 0; }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "only the branch that would run is named",
      `${store} if (value) emit("angle"); else redraw();`,
      "clear() { [|this.#angle|] = 0; }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "an increment, past a test for growth",
      whenLarger,
      "spin() { [|this.#angle|]++; }",
      "calls `redraw()` (line 4)",
    ),
    skips("a store, past a test for growth", whenLarger, spin, "calls `redraw()` (line 4)"),
    skips(
      "a decrement, past a test against a limit",
      `if (value > 90) redraw(); ${store}`,
      "back() { [|this.#angle|]--; }",
      "calls `redraw()` (line 4)",
    ),
  ],
});

/** The body of the setter starts on line 5. */
const timer = (type, setter, write = "this.#delay") => `
  class Timer {
    #delay: number = 0;
    get delay(): number { return this.#delay; }
    set delay(value: ${type}) {
      ${setter}
    }
    wait(delay: number) { ${write} = delay; }
  }`;

const converts = (name, type, setter, line = 5) =>
  suggested(
    { name, code: timer(type, setter, "[|this.#delay|]"), options: harmful },
    error("skipsSetter", "#delay", "delay", { effects: `converts the value (line ${line})` }),
    "this.delay",
  );

suite("a conversion of the types that the field cannot hold", rule, {
  valid: [
    ["number | string", 'this.#delay = typeof value === "string" ? parseInt(value) : value;'],
    ["number | Date", "if (value instanceof Date) this.#delay = +value; else this.#delay = value;"],
    ["number | number[]", "if (Array.isArray(value)) value = value.length; this.#delay = value;"],
  ].map(([type, setter]) => ({ name: type, code: timer(type, setter), options: harmful })),
  invalid: [
    converts(
      "every type is converted",
      "number | string",
      'this.#delay = typeof value === "string" ? parseInt(value) : Math.abs(value);',
    ),
    converts(
      "the field's own type is converted too",
      "number | string",
      'if (typeof value === "string") value = parseInt(value); value *= 2; this.#delay = value;',
    ),
    converts(
      "the test asks for more than the type",
      "number | string",
      'this.#delay = typeof value === "string" || value < 0 ? 0 : value;',
    ),
    converts(
      "the setter takes no other type",
      "number",
      'this.#delay = typeof value === "number" ? Math.abs(value) : value;',
    ),
    converts(
      "the line is that of the conversion, not of the store",
      "number",
      "// Never negative.\n      if (value < 0) value = 0;\n      this.#delay = value;",
      6,
    ),
    skips(
      "no annotation keeps the other type out of the field",
      'this.#angle = typeof value === "string" ? +value : value;',
      spin,
      "converts the value (line 4)",
    ),
  ],
});
