import rule from "../../../rules/no-duplicate-setter-logic.js";
import { suite } from "../../support/suite.js";

suite("setters with the same logic", rule, {
  valid: [
    {
      name: "setters that only store",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { this.#speed = next; }
          set angle(next) { this.#angle = next; }
        }
      `,
    },
    {
      name: "setters that only skip an unchanged value",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { if (next !== this.#speed) this.#speed = next; }
          set angle(next) { if (next !== this.#angle) this.#angle = next; }
        }
      `,
    },
    {
      name: "different constants",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { this.#speed = limit(next, 0, 3); }
          set angle(next) { this.#angle = limit(next, 0, 90); }
        }
      `,
    },
    {
      name: "different operators",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { if (next > 0) this.#speed = next; }
          set angle(next) { if (next >= 0) this.#angle = next; }
        }
      `,
    },
    {
      name: "setters of two classes",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          set speed(next) { this.#speed = next; redraw(); }
        }
        class Vent {
          #angle = 0;
          set angle(next) { this.#angle = next; redraw(); }
        }
      `,
    },
    {
      name: "methods that store in different ways",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { this.setSpeed(next); }
          set angle(next) { this.setAngle(next); }
          setSpeed(next) { this.#speed = next; redraw(); }
          setAngle(next) { this.#angle = next % 360; }
        }
      `,
    },
    {
      name: "two setters, by default",
      options: [],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set speed(next) { this.#speed = next; redraw(); }
          set angle(next) { this.#angle = next; redraw(); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "three setters, by default",
      options: [],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          #timer = 0;
          set [|speed|](next) { this.#speed = next; redraw(); }
          set [|angle|](next) { this.#angle = next; redraw(); }
          set [|timer|](next) { this.#timer = next; redraw(); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle` and `timer`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed` and `timer`" } },
        { messageId: "duplicate", data: { property: "timer", others: "`speed` and `angle`" } },
      ],
    },
    {
      name: "a long list is cut short",
      options: [{ threshold: 2 }],
      code: `
        class Margin {
          set [|top|](next) { this._top = next; redraw(); }
          set [|left|](next) { this._left = next; redraw(); }
          set [|right|](next) { this._right = next; redraw(); }
          set [|bottom|](next) { this._bottom = next; redraw(); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "top", others: "`left`, `right` and 1 more" } },
        { messageId: "duplicate", data: { property: "left", others: "`top`, `right` and 1 more" } },
        { messageId: "duplicate", data: { property: "right", others: "`top`, `left` and 1 more" } },
        {
          messageId: "duplicate",
          data: { property: "bottom", others: "`top`, `left` and 1 more" },
        },
      ],
    },
    {
      name: "parameter names, types and braces do not count",
      hosts: ["untyped", "typed"],
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #label = "";
          set [|speed|](rpm: number) { if (rpm) this.#speed = rpm; }
          set [|label|](text: string) { if (text) { this.#label = text; } }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`label`" } },
        { messageId: "duplicate", data: { property: "label", others: "`speed`" } },
      ],
    },
    {
      name: "the own name in strings, members and constants",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #topSpeed = 0;
          #angle = 0;
          set [|topSpeed|](next) { this.#topSpeed = next; this.onTopSpeed("top-speed", MAX_TOP_SPEED); }
          set [|angle|](next) { this.#angle = next; this.onAngle("angle", MAX_ANGLE); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "topSpeed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`topSpeed`" } },
      ],
    },
    {
      name: "shared code that holds one setter's name",
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next) { this.#speed = next; this.updateSpeed(); }
          set [|angle|](next) { this.#angle = next; this.updateSpeed(); }
        }
      `,
      errors: [
        { messageId: "duplicate", data: { property: "speed", others: "`angle`" } },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
  ],
});
