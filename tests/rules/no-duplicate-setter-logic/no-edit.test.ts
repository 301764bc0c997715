import rule from "../../../rules/no-duplicate-setter-logic.js";
import { suite } from "../../support/suite.js";

suite("shapes that a Guarded does not fit", rule, {
  valid: [
    {
      name: "one setter with logic",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          set speed(next) { this.#speed = Math.max(next, 0); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a reaction to every write",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { this.#speed = next; emit("speed"); }
          set [|angle|](next) { this.#angle = next; emit("angle"); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a first value that fails the check",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { if (next < 1) throw new RangeError("speed"); this.#speed = next; }
          set [|angle|](next) { if (next < 1) throw new RangeError("angle"); this.#angle = next; }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a check of other state",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { if (this.locked) throw new Error("locked"); this.#speed = next; }
          set [|angle|](next) { if (this.locked) throw new Error("locked"); this.#angle = next; }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a test for a change before a conversion",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { if (next !== this.#speed) this.#speed = next * 2; }
          set [|angle|](next) { if (next !== this.#angle) this.#angle = next * 2; }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a write elsewhere",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { this.#speed = Math.abs(next); }
          set [|angle|](next) { this.#angle = Math.abs(next); }
          park() { this.#speed = this.#angle = -1; }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a parameter of another type",
      hosts: ["untyped", "typed"],
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next: number | string) { this.#speed = Number(next); }
          set [|angle|](next: number | string) { this.#angle = Number(next); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "fields that other files may use",
      hosts: ["espree"],
      options: [{ threshold: 2 }],
      code: `
        export class Fan {
          _speed = 0;
          _angle = 0;
          set [|speed|](next) { this._speed = Math.abs(next); }
          set [|angle|](next) { this._angle = Math.abs(next); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a name that is taken",
      options: [{ threshold: 2 }],
      code: `
        const Guarded = true;
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { this.#speed = Math.abs(next); }
          set [|angle|](next) { this.#angle = Math.abs(next); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
  ],
});
