import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("a setter under the wrong name", rule, {
  valid: [
    {
      name: "a second name beside a whole pair",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set warmth(heat) { this._heat = heat; }
          set heat(heat) { this._heat = heat; }
        }
      `,
    },
    {
      name: "a setter that converts",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set mark(mark) { this._heat = mark * 30; }
        }
      `,
    },
    {
      name: "a form of the getter's name",
      code: `
        class Oven {
          _isLit = false;
          get isLit() { return this._isLit; }
          set lit(next) { this._isLit = next; }
        }
      `,
    },
    {
      name: "a name that is used",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set goal(next) { this._heat = next; }
        }
        new Oven().goal = 180;
      `,
    },
    {
      name: "a name that a base may ask for",
      code: `
        class Oven extends Unknown {
          _heat = 0;
          get heat() { return this._heat; }
          set goal(next) { this._heat = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a misspelt name",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set [|haet|](next) { this._heat = next; }
        }
      `,
      errors: [
        { messageId: "wrongName", data: { property: "haet", right: "_heat", other: "heat" } },
      ],
    },
    {
      name: "a copied name",
      code: `
        class Oven {
          _heat = 0;
          set [|timer|](heat) { this._heat = heat; }
          get heat() { return this._heat; }
        }
      `,
      errors: [
        { messageId: "wrongName", data: { property: "timer", right: "_heat", other: "heat" } },
      ],
    },
  ],
});
