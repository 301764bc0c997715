import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("what the getter gives after the setter", rule, {
  valid: [
    {
      name: "a flag that the value decides",
      code: `
        class Oven {
          #mode = 0;
          get hot() { return (this.#mode & 2) !== 0; }
          set hot(next) { if (next) this.#mode |= 2; else this.#mode &= ~2; }
        }
      `,
    },
    {
      name: "a constant that the value chooses",
      code: `
        class Oven {
          #lamp = 0;
          get lit() { return this.#lamp === 1; }
          set lit(next) { this.#lamp = next ? 1 : 0; }
        }
      `,
    },
    {
      name: "a count of the value's parts",
      code: `
        class Oven {
          #trays = 0;
          get trays() { return this.#trays; }
          set trays(next) { assert(next); this.#trays = 0; for (const tray of next) this.#trays++; }
        }
      `,
    },
    {
      name: "a list that is filled first",
      code: `
        class Oven {
          #racks = [];
          get racks() { return this.#racks; }
          set racks(next) { const all = []; for (const one of next) all.push(one); this.#racks = all; }
        }
      `,
    },
    {
      name: "a function that has the value",
      code: `
        class Oven {
          #heat = () => 0;
          get heat() { return this.#heat; }
          set heat(next) { this.#heat = () => next; }
        }
      `,
    },
    {
      name: "a value that is read back",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { dial.turn(next); this.#heat = dial.angle; }
        }
      `,
    },
    {
      name: "a request that the value decides",
      code: `
        class Oven {
          #lit = false;
          get lit() { return this.#lit; }
          set lit(next) { if (next) ignite(); }
          onFlame() { this.#lit = true; }
        }
      `,
    },
    {
      name: "a view of what the setter changes",
      code: `
        class Oven {
          #top = new Probe(() => 0);
          #mean = new Probe(() => this.top.read() / 2);
          get top() { return this.#top; }
          get mean() { return this.#mean; }
          set mean(next) { this.#top = new Probe(() => next.read() * 2); }
        }
      `,
    },
    {
      name: "a part of a collaborator",
      code: `
        class Oven {
          constructor(dial) { this._dial = dial; this._angle = dial.angle; }
          get angle() { return this._angle; }
          set angle(next) { this._dial.turnTo(next); }
        }
      `,
    },
    {
      name: "a warning for any value",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { if (next) console.warn("No longer used."); }
        }
      `,
    },
    {
      name: "a setter that accepts one constant",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { if (next !== 0) throw new RangeError("Not supported."); }
        }
      `,
    },
    {
      name: "a flag that can only be raised",
      code: `
        class Oven {
          #lit = false;
          get lit() { return this.#lit; }
          set lit(next) { if (!next) throw new RangeError("lit"); this.#lit = true; }
        }
      `,
    },
    {
      name: "an object that is made to do the work",
      code: `
        class Oven {
          #racks = [];
          get racks() { return this.#racks; }
          set racks(next) { new Loader(this.#racks, next); }
        }
      `,
    },
    {
      name: "a write that counts",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set heat(next) { this.#heat = this.#heat + 1; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "the old value, though other code writes the field",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return this.#heat; }
          set [|heat|](next) { if (next !== this.#heat) this.#heat = Math.min(this.#heat, 250); }
          cool() { this.#heat = 0; }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
    {
      name: "the old value's parts",
      code: `
        class Oven {
          #heat = { top: 0 };
          get heat() { return this.#heat; }
          set [|heat|](next) { if (next.top < 0) throw new RangeError("heat"); this.#heat.top = Math.max(this.#heat.top, 0); }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
    {
      name: "only what is derived from it",
      code: `
        class Oven {
          #heat = 0;
          #watts = 0;
          get heat() { return this.#heat; }
          set [|heat|](next) { this.#power(next * 9); }
          #power(watts) { this.#watts = watts; }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
    {
      name: "a getter that converts",
      code: `
        class Oven {
          #heat = 0;
          get heat() { return Math.round(this.#heat); }
          set [|heat|](next) { if (next > 250) throw new RangeError("heat"); }
        }
      `,
      errors: [{ messageId: "neverStores", data: { property: "heat", right: "#heat" } }],
    },
  ],
});
