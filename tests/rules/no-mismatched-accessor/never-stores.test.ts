import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("a setter that never stores", rule, {
  valid: [
    {
      name: "a store in a method",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { this.#turn(next); }
          #turn(next) { this.#heat = next; }
        }
      `,
    },
    {
      name: "a deferred store",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { defer(() => { this.#heat = next; }); }
        }
      `,
    },
    {
      name: "a store under a computed key",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set heat(next) { this.put("heat", next); }
          put(key, next) { this["_" + key] = next; }
        }
      `,
    },
    {
      name: "an object that is handed to other code",
      code: `
        class Oven {
          _heat = 0;
          get heat() { return this._heat; }
          set heat(next) { new Ramp(this, next); }
        }
      `,
    },
    {
      name: "a change in place, through a local",
      code: `
        class Oven {
          #dial = { angle: 0 };
          get dial() { return this.#dial; }
          set dial(next) { const dial = this.#dial; dial.angle = next.angle; }
        }
      `,
    },
    {
      name: "a change in place, through the getter",
      code: `
        class Oven {
          #dial = new Dial();
          get dial() { return this.#dial; }
          set dial(next) { this.dial.copy(next).snap(); }
        }
      `,
    },
    {
      name: "a value that comes back by an event",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { emit("request", next); }
          confirm(heat) { this.#heat = heat; }
        }
      `,
    },
    {
      name: "an empty setter",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) {}
        }
      `,
    },
    {
      name: "a setter that discards its value",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { void next; }
        }
      `,
    },
    {
      name: "a setter that warns",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { console.warn("Ignored:", next); }
        }
      `,
    },
    {
      name: "a setter whose method throws",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { this.#refuse(next); }
          #refuse(next) { throw new TypeError(\`Cannot take \${next}.\`); }
        }
      `,
    },
    {
      name: "a setter that accepts only the present value",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { if (next !== this.#heat) throw new TypeError("fixed"); }
        }
      `,
    },
    {
      name: "a setter that warns of any other value",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { if (next !== this.#heat) console.warn("fixed"); }
        }
      `,
    },
    {
      name: "an override that stores through `super`",
      code: `
        class Grill extends Oven {
          get heat() { return this._heat; }
          set heat(next) { super.heat = next; }
          reset() { this._heat = 0; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a setter that only checks",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set [|heat|](next) { if (next > 250) throw new RangeError("heat"); }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
    {
      name: "a setter that only notifies",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set [|heat|](next) { if (next !== this.#heat) emit("heat", this.#heat); }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
    {
      name: "an assignment the wrong way round",
      code: `
        class Oven {
          #racks = [];
          get racks() { return this.#racks; }
          set [|racks|](next) { next = this.#racks; }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "racks", right: "#racks" } }],
    },
    {
      name: "a field assigned to itself",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set [|heat|](next) { this.#heat = this.heat; }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
  ],
});
