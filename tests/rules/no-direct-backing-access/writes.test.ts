import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { check, dial, quiet, skips, spin, store } from "./dial.js";
import { avoidable, error, harmful, suggested } from "./shared.js";

suite("what a write skips", rule, {
  valid: [
    quiet("a plain setter", store, "spin() { this.#angle = 1; }"),
    quiet(
      "a test for a change",
      `if (value !== this.#angle) ${store}`,
      "spin() { this.#angle = 1; }",
    ),
    quiet("a log line", `console.warn("deprecated"); ${store}`, "spin() { this.#angle = 1; }"),
    quiet(
      "work on a local",
      `const all = []; all.push(value); ${store}`,
      "spin() { this.#angle = 1; }",
    ),
  ],
  invalid: [
    skips("a check", `${check} ${store}`, spin, "checks the value (line 4)"),
    skips("an assertion", `assertAngle(value); ${store}`, spin, "checks the value (line 4)"),
    skips(
      "a silent refusal",
      `if (value > 360) return; ${store}`,
      spin,
      "checks the value (line 4)",
    ),
    skips(
      "a check of state",
      `if (this.locked) return; ${store}`,
      spin,
      "checks that the write is allowed (line 4)",
    ),
    skips("a conversion", "this.#angle = value % 360;", spin, "converts the value (line 4)"),
    skips(
      "a reassigned parameter",
      `if (value < 0) value = 0; ${store}`,
      spin,
      "converts the value (line 4)",
    ),
    skips("an event", `${store} emit("angle");`, spin, 'calls `emit("angle")` (line 4)'),
    skips("other state", `${store} this.locked = true;`, spin, "sets `this.locked` (line 4)"),
    skips(
      "several effects, in order",
      `${check} ${store} this.#turned();`,
      spin,
      "checks the value (line 4) and calls `this.#turned()` (line 4)",
    ),
    skips(
      "more effects than a message holds",
      `${check} ${store} redraw(); emit("angle"); this.locked = true;`,
      spin,
      'checks the value (line 4), calls `redraw()` (line 4), calls `emit("angle")` (line 4) and does 1 more thing',
    ),
    skips(
      "the effects of the method that stores",
      "this.#apply(value);",
      `${spin}\n#apply(angle) { this.#angle = angle; redraw(); }`,
      "calls `redraw()` (line 6)",
    ),
    skips(
      "a check in a method",
      `this.#admit(value); ${store}`,
      `${spin} #admit(angle) { if (angle < 0) throw new RangeError(); }`,
      "checks the value (line 4)",
    ),
  ],
});

suite("a member that repeats the setter's effects", rule, {
  valid: [
    quiet("the same call", `${store} redraw();`, "spin() { this.#angle = 1; redraw(); }"),
    quiet(
      "a method that makes the call",
      `${store} redraw();`,
      "spin() { this.#angle = 1; this.#turned(); }",
    ),
    quiet(
      "the calls of the setter's method",
      `${store} this.#turned();`,
      "spin() { this.#angle = 1; redraw(); }",
    ),
    quiet(
      "a flag set beforehand",
      `${store} this.locked = true;`,
      "spin() { this.locked = true; this.#angle = 1; }",
    ),
    quiet(
      "a call on the next turn of a loop",
      `${store} redraw();`,
      "spin() { for (;;) { redraw(); this.#angle++; } }",
    ),
    quiet(
      "a check of the same value",
      `${check} ${store}`,
      "spin(to) { if (to < 0) throw new Error(); this.#angle = to; }",
    ),
    quiet(
      "a guard on the same state",
      `if (this.locked) return; ${store}`,
      "spin() { if (!this.locked) this.#angle = 1; }",
    ),
    quiet(
      "the same conversion",
      "this.#angle = limit(value, 0, 9);",
      "spin(to) { const n = limit(to, 0, 9); this.#angle = n; }",
    ),
    quiet(
      "a value taken from where the setter puts it",
      `${store} this.knob.angle = value;`,
      "sync() { this.#angle = this.knob.angle; }",
    ),
    quiet(
      "a value read back from the parts that the setter gives it to",
      `${store} this.eachKnob((knob) => (knob.angle = value));`,
      "sync() { this.#angle = this.knobs[0].angle; }",
    ),
  ],
  invalid: [
    suggested(
      {
        name: "is avoidable",
        code: dial(
          `${store} this.locked = true;`,
          "spin() { [|this.#angle|] = 1; this.locked = true; }",
        ),
        options: avoidable,
      },
      error("repeatsSetter", "#angle", "angle"),
      "this.angle",
    ),
    {
      name: "has no edit where the setter would make a call that the member controls",
      code: dial(`${store} redraw();`, "spin(show) { [|this.#angle|] = 1; if (show) redraw(); }"),
      options: avoidable,
      errors: [error("repeatsSetter", "#angle", "angle")],
    },
    skips(
      "a value read from another property of the parts",
      `${store} for (const knob of this.knobs) knob.angle = value;`,
      "sync() { [|this.#angle|] = this.knobs[0].limit; }",
      "sets `knob.angle` (line 4)",
    ),
    skips(
      "a value read from an argument",
      `${store} for (const knob of this.knobs) knob.angle = value;`,
      "follow(other) { [|this.#angle|] = other.angle; }",
      "sets `knob.angle` (line 4)",
    ),
    {
      name: "a write that primes the setter is avoidable, but has no edit",
      code: dial(`${store} redraw();`, "force(to) { [|this.#angle|] = NaN; this.angle = to; }"),
      options: avoidable,
      errors: [error("primesSetter", "#angle", "angle")],
    },
    skips(
      "only what is left is named",
      `${store} redraw(); emit("angle");`,
      "spin() { [|this.#angle|] = 1; redraw(); }",
      'calls `emit("angle")` (line 4)',
    ),
    skips(
      "another event",
      `${store} emit("angle");`,
      'spin() { [|this.#angle|] = 1; emit("speed"); }',
      'calls `emit("angle")` (line 4)',
    ),
    skips(
      "a call before the write",
      `${store} redraw();`,
      "spin() { redraw(); [|this.#angle|] = 1; }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "a call in the other branch",
      `${store} redraw();`,
      "spin(on) { if (on) [|this.#angle|] = 1; else redraw(); }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "a call past an early return",
      `${store} redraw();`,
      "spin(on) { if (on) { [|this.#angle|] = 1; return; } redraw(); }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "a call that a deferred write comes too late for",
      `${store} redraw();`,
      "spin() { defer(() => { [|this.#angle|] = 1; }); redraw(); }",
      "calls `redraw()` (line 4)",
    ),
    skips(
      "a method that runs the setter for another value",
      `${check} ${store}`,
      "spin(to) { [|this.#angle|] = to; this.stop(); } stop() { this.angle = 0; }",
      "checks the value (line 4)",
    ),
    skips(
      "a check of another value",
      `${check} ${store}`,
      "spin(to, by) { if (by < 0) throw new Error(); [|this.#angle|] = to; }",
      "checks the value (line 4)",
    ),
    skips(
      "a test that there is a value",
      `${check} ${store}`,
      "spin(to) { if (to) [|this.#angle|] = to; }",
      "checks the value (line 4)",
    ),
    skips(
      "another callback",
      `${store} defer(() => this.#turned());`,
      "spin() { [|this.#angle|] = 1; defer(() => this.stop()); }",
      "calls `defer()` (line 4)",
    ),
  ],
});

const holder = (member) => `
  class Holder {
    #socket = null;
    get socket() { return this.#socket; }
    set socket(next) { this.#socket = next; redraw(); }
    ${member}
  }`;

suite("teardown and copies", rule, {
  valid: [
    ...["dispose", "destroy", "ngOnDestroy", "disconnectedCallback", "[Symbol.dispose]"].map(
      (name) => ({
        name: `${name} stores an empty value`,
        code: holder(`${name}() { this.#socket = null; }`),
        options: harmful,
      }),
    ),
    {
      name: "a copy of the same field",
      code: holder("copy(from) { this.#socket = from.#socket; }"),
      options: harmful,
    },
  ],
  invalid: [
    suggested(
      {
        name: "teardown is avoidable",
        code: holder("dispose() { [|this.#socket|] = null; }"),
        options: avoidable,
      },
      error("teardown", "#socket", "socket"),
      "this.socket",
    ),
    suggested(
      {
        name: "teardown stores a real value",
        code: holder("dispose() { [|this.#socket|] = connect(); }"),
        options: harmful,
      },
      error("skipsSetter", "#socket", "socket", { effects: "calls `redraw()` (line 4)" }),
      "this.socket",
    ),
    suggested(
      {
        name: "another member stores an empty value",
        code: holder("close() { [|this.#socket|] = null; }"),
        options: harmful,
      },
      error("skipsSetter", "#socket", "socket", { effects: "calls `redraw()` (line 4)" }),
      "this.socket",
    ),
    {
      name: "giving away a value that the setter would end has no edit",
      code: `
        class Holder {
          #socket = null;
          get socket() { return this.#socket; }
          set socket(next) { this.#socket?.end(); this.#socket = next; }
          detach() { [|this.#socket|] = null; }
        }`,
      errors: [
        error("skipsSetter", "#socket", "socket", {
          effects: "calls `this.#socket?.end()` (line 4)",
        }),
      ],
    },
  ],
});

const impossible = [
  ["no setter", "noSetter", "get n() { return this.#n; }", "[|this.#n|]++;"],
  [
    "a setter that refuses",
    "setterCannotStore",
    "get n() { return this.#n; } set n(_) { throw new Error(); }",
    "[|this.#n|] = 1;",
  ],
  [
    "a setter that stores a part",
    "setterCannotStore",
    "get n() { return this.#n.x; } set n(x) { this.#n.x = x; }",
    "[|this.#n|] = {};",
  ],
  [
    "a method that the setter shares",
    "sharedHelper",
    "get n() { return this.#n; } set n(x) { this.run(x); }",
    "[|this.#n|] = 1;",
  ],
].map(([name, messageId, accessors, statement]) => ({
  name,
  code: `class Box { #n; ${accessors} run() { ${statement} } }`,
  errors: [error(messageId, "#n", "n")],
}));

suite("writes that no accessor can do", rule, {
  valid: impossible.map(({ name, code }) => ({
    name,
    code: code.replace(/\[\||\|\]/g, ""),
    options: avoidable,
  })),
  invalid: impossible,
});
