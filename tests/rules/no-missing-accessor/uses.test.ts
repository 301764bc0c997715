import rule from "../../../rules/no-missing-accessor.js";
import { suite } from "../../support/suite.js";

suite("a use without its half", rule, {
  valid: [
    {
      name: "a write to a lone setter",
      code: `
        class Pen {
          set ink(ink) { fill(ink); }
          refill() { this.ink = 9; }
        }
      `,
    },
    {
      name: "a getter that replaces itself",
      code: `
        const pen = {
          get ink() { delete this.ink; return (this.ink = mix()); },
        };
      `,
    },
    {
      name: "a getter that redefines itself first",
      code: `
        class Pen {
          get ink() {
            Object.defineProperty(this, "ink", { writable: true });
            return (this.ink = mix());
          }
        }
      `,
    },
    {
      name: "a half that __defineSetter__ adds",
      code: `
        class Pen {
          get ink() { return 1; }
          refill() { this.ink = 9; }
        }
        Pen.prototype.__defineSetter__("ink", fill);
      `,
    },
    {
      name: "a half that a subclass brings",
      code: `
        class Pen {
          get ink() { return 1; }
          refill() { this.ink = 9; }
        }
        class Quill extends Pen {
          get ink() { return level(); }
          set ink(ink) { fill(ink); }
        }
      `,
    },
    {
      name: "a getter that is left to subclasses",
      code: `
        class Pen {
          get ink() { throw new Error("Not implemented."); }
          refill() { this.ink = 9; }
        }
      `,
    },
    {
      name: "a write before the constructor defines the getter",
      code: `
        class Pen {
          constructor() {
            this.ink = 9;
            Object.defineProperty(this, "ink", { get() { return 1; } });
          }
        }
      `,
    },
    {
      name: "another `this`",
      code: `
        class Pen {
          get ink() { return 1; }
          hook() { return function () { this.ink = 9; }; }
        }
      `,
    },
    {
      name: "a field of the base, which each object has",
      code: `
        class Tool {
          ink = 0;
        }
        class Pen extends Tool {
          get ink() { return 1; }
          refill() { this.ink = 9; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a write to a lone getter",
      code: `
        class Pen {
          get ink() { return 1; }
          refill() { [|this.ink|] = 9; }
        }
      `,
      errors: [{ messageId: "noSetter", data: { property: "ink" } }],
    },
    {
      name: "a read of a lone setter",
      code: `
        class Pen {
          set ink(ink) { if (ink !== [|this.ink|]) fill(ink); }
        }
      `,
      errors: [{ messageId: "noGetter", data: { property: "ink" } }],
    },
    {
      name: "beside a property of another object that is deleted",
      code: `
        class Pen {
          get ink() { return 1; }
          refill(order) { [|this.ink|] = 9; delete order.ink; }
        }
      `,
      errors: [{ messageId: "noSetter", data: { property: "ink" } }],
    },
    {
      name: "an update of a lone setter",
      code: `
        class Pen {
          set ink(ink) { fill(ink); }
          write() { [|this.ink|] -= 1; }
        }
      `,
      errors: [{ messageId: "noGetter", data: { property: "ink" } }],
    },
    {
      name: "a write through `super`",
      code: `
        class Pen {
          get ink() { return 1; }
        }
        class Quill extends Pen {
          get ink() { return super.ink; }
          set ink(ink) { [|super.ink|] = ink; }
        }
      `,
      errors: [{ messageId: "noSetter", data: { property: "ink" } }],
    },
    {
      name: "a write to a getter that is marked read-only",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          /** @readonly */
          get ink() { return 2; }
          refill() { [|this.ink|] = 9; }
        }
      `,
      errors: [{ messageId: "noSetter", data: { property: "ink" } }],
    },
    {
      name: "an object literal",
      code: `
        const pen = {
          get ink() { return 1; },
          refill() { [|this.ink|] = 9; },
        };
      `,
      errors: [{ messageId: "noSetter", data: { property: "ink" } }],
    },
  ],
});
