import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { error, fixed, suggested, suggesting } from "./shared.js";

const fader = (constructor, setter = "this.#gain = limit(gain, 0, 1);") => `
  class Fader {
    #gain = 0;
    get gain() { return this.#gain; }
    set gain(gain) { ${setter} }
    constructor${constructor}
  }`;

const unconverted = error("argumentSkipsSetter", "#gain", "gain", {
  effects: "converts the value (line 4)",
});
const reported = (name, constructor) =>
  suggested({ name, code: fader(constructor) }, unconverted, "this.gain");

suite("the first value", rule, {
  valid: [
    { name: "a constant", code: fader("() { this.#gain = 5; }") },
    { name: "a computed value", code: fader("() { this.#gain = measure(); }") },
    {
      name: "an object made from an argument",
      code: fader("(gain) { this.#gain = new Number(gain); }"),
    },
    {
      name: "the same conversion",
      code: fader("(options) { this.#gain = limit(options.gain, 0, 1); }"),
    },
    {
      name: "another spelling of a copy",
      code: fader("(gain) { this.#gain = gain.slice(); }", "this.#gain = [...gain];"),
    },
    {
      name: "the setter runs afterwards",
      code: fader("(gain) { this.#gain = gain; redraw(); this.gain = gain; }"),
    },
    {
      name: "a method runs the setter afterwards",
      code: fader("(gain) { this.#gain = gain; this.apply(gain); } apply(to) { this.gain = to; }"),
    },
    {
      name: "a setter that only notifies",
      code: fader("(gain) { this.#gain = gain; }", "this.#gain = gain; redraw();"),
    },
    {
      name: "the same check",
      code: fader(
        "(gain) { checkGain(gain); this.#gain = gain; }",
        "checkGain(gain); this.#gain = gain;",
      ),
    },
    {
      name: "the same subscription",
      code: fader(
        "(gain) { this.#gain = gain; gain.on('x', redraw); }",
        "this.#gain = gain; gain.on('x', redraw);",
      ),
    },
    {
      name: "the end of a switch is no check",
      code: fader(
        "(gain) { this.#gain = gain; }",
        "this.#gain = gain; switch (gain) { case 0: break; default: throw new Error(); }",
      ),
    },
    {
      name: "a static block",
      code: "class A { static #n; static get n() { return A.#n; } static { A.#n = 1; } }",
    },
    {
      name: "a field's initialiser",
      code: "class A { #n; first = (this.#n = 1); get n() { return this.#n; } }",
    },
  ],
  invalid: [
    reported("a parameter", "(gain) { [|this.#gain|] = gain; }"),
    reported("an option with a default", "(options) { [|this.#gain|] = options.gain ?? 1; }"),
    reported("a destructured parameter", "({ gain }) { [|this.#gain|] = gain; }"),
    reported(
      "a local taken from a parameter",
      "(options) { const { gain } = options; [|this.#gain|] = gain; }",
    ),
    reported(
      "a part of `arguments`",
      "() { const options = merge(arguments); [|this.#gain|] = options.gain; }",
    ),
    reported("the setter ran only before", "(gain) { this.gain = 0; [|this.#gain|] = gain; }"),
    suggested(
      {
        name: "a subscription",
        code: fader(
          "(gain) { [|this.#gain|] = gain; }",
          "this.#gain = gain; gain.on('x', redraw);",
        ),
      },
      error("argumentSkipsSetter", "#gain", "gain", {
        effects: "subscribes to the value (line 4)",
      }),
      "this.gain",
    ),
    suggested(
      {
        name: "a callback is not initialisation",
        code: fader("() { defer(() => { [|this.#gain|] = 5; }); }"),
      },
      error("skipsSetter", "#gain", "gain", { effects: "converts the value (line 4)" }),
      "this.gain",
    ),
    {
      name: "a parameter property",
      code: `
        class Fader {
          constructor([|private _gain: number|]) {}
          get gain() { return this._gain; }
          set gain(gain) { this._gain = limit(gain, 0, 1); }
        }`,
      errors: [
        error("argumentSkipsSetter", "_gain", "gain", { effects: "converts the value (line 4)" }),
      ],
    },
    {
      name: "the suggestion tells the compiler that the field is assigned",
      code: `
        class Fader {
          #gain: number;
          get gain() { return this.#gain; }
          set gain(gain) { this.#gain = limit(gain, 0, 1); }
          constructor(gain: number) { [|this.#gain|] = gain; }
        }`,
      errors: [
        suggesting(
          unconverted,
          `
          class Fader {
            #gain!: number;
            get gain() { return this.#gain; }
            set gain(gain) { this.#gain = limit(gain, 0, 1); }
            constructor(gain: number) { this.gain = gain; }
          }`,
        ),
      ],
    },
    {
      name: "no edit where the setter needs a later field",
      code: fader(
        "(gain) { [|this.#gain|] = gain; this.top = 1; } top;",
        "this.#gain = limit(gain, 0, this.top);",
      ),
      errors: [unconverted],
    },
  ],
});

suite("the option `constructors`", rule, {
  valid: [
    {
      name: "ignore skips writes",
      code: fader("(gain) { this.#gain = gain; }"),
      options: [{ constructors: "ignore" }],
    },
    {
      name: "ignore skips reads",
      code: fader("() { emit('gain', this.#gain); }"),
      options: [{ constructors: "ignore" }],
    },
  ],
  invalid: [
    suggested(
      {
        name: "check treats the constructor as a method",
        code: fader("() { [|this.#gain|] = 5; }"),
        options: [{ constructors: "check" }],
      },
      error("skipsSetter", "#gain", "gain", { effects: "converts the value (line 4)" }),
      "this.gain",
    ),
    fixed(
      {
        name: "initialize still reports reads",
        code: fader("() { emit('gain', [|this.#gain|]); }"),
      },
      error("plainRead", "#gain", "gain"),
      "this.gain",
    ),
  ],
});
