import rule from "../../../rules/no-duplicate-setter-logic.js";
import { suite } from "../../support/suite.js";

suite("moving the logic into a Guarded", rule, {
  valid: [
    {
      name: "setters that hand over to a wrapper",
      options: [{ threshold: 2 }],
      code: `
        import { Guarded } from "eslint-plugin-backing-fields/runtime";
        class Fan {
          #speed = new Guarded(0, { onChange: redraw });
          #angle = new Guarded(0, { onChange: redraw });
          set speed(next) { this.#speed.value = next; }
          set angle(next) { this.#angle.value = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a check and a reaction, with their comments",
      hosts: ["untyped", "typed"],
      options: [{ threshold: 2 }],
      code: `
        export class Fan {
          #speed = 0;
          #angle = 0;
          set [|speed|](next: number) {
            // No reverse gear.
            if (next < 0) throw new RangeError("speed");
            if (next === this.#speed) return;
            this.#speed = next;
            emit("speed", this.#speed); // After the store.
          }
          set [|angle|](next: number) {
            if (next < 0) throw new RangeError("angle");
            if (next === this.#angle) return; // A comment with no new home.
            this.#angle = next;
            emit("angle", this.#angle);
          }
        }
      `,
      errors: [
        {
          messageId: "duplicate",
          data: { property: "speed", others: "`angle`" },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Guarded" },
              output: `
                import { Guarded } from "eslint-plugin-backing-fields/runtime";

                export class Fan {
                  readonly #speed = new Guarded<number>(0, {
                    check: (next) => {
                      // No reverse gear.
                      if (next < 0) throw new RangeError("speed");
                      return next;
                    },
                    onChange: () => {
                      emit("speed", this.#speed.value); // After the store.
                    },
                  });
                  #angle = 0;
                  set speed(next: number) {
                    this.#speed.value = next;
                  }
                  set angle(next: number) {
                    if (next < 0) throw new RangeError("angle");
                    if (next === this.#angle) return; // A comment with no new home.
                    this.#angle = next;
                    emit("angle", this.#angle);
                  }
                }
              `,
            },
          ],
        },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "a field that the constructor assigns",
      hosts: ["espree"],
      options: [{ threshold: 2 }],
      code: `
        class Fan {
          constructor(angle) {
            this._speed = 0;
            this._angle = angle;
          }
          get speed() { return this._speed; }
          set [|speed|](next) { this._speed = Math.max(next, 0); }
          set [|angle|](next) { this._angle = Math.max(next, 0); }
        }
      `,
      errors: [
        {
          messageId: "duplicate",
          data: { property: "speed", others: "`angle`" },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Guarded" },
              output: `
                import { Guarded } from "eslint-plugin-backing-fields/runtime";

                class Fan {
                  constructor(angle) {
                    this._speed = new Guarded(0, {
                      check: (next) => Math.max(next, 0),
                    });
                    this._angle = angle;
                  }
                  get speed() { return this._speed.value; }
                  set speed(next) { this._speed.value = next; }
                  set angle(next) { this._angle = Math.max(next, 0); }
                }
              `,
            },
          ],
        },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
    {
      name: "tabs, CRLF and no semicolons",
      hosts: ["untyped", "typed"],
      options: [{ threshold: 2 }],
      code: "export class Fan {\r\n\t#speed = 0\r\n\t#angle = -1\r\n\tset [|speed|](next: number) { this.#speed = Math.max(next, 0) }\r\n\tset [|angle|](next: number) { this.#angle = Math.max(next, 0) }\r\n}",
      errors: [
        {
          messageId: "duplicate",
          data: { property: "speed", others: "`angle`" },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Guarded" },
              output:
                'import { Guarded } from "eslint-plugin-backing-fields/runtime"\r\n\r\nexport class Fan {\r\n\treadonly #speed = new Guarded<number>(0, {\r\n\t\tcheck: (next) => Math.max(next, 0),\r\n\t})\r\n\t#angle = -1\r\n\tset speed(next: number) { this.#speed.value = next }\r\n\tset angle(next: number) { this.#angle = Math.max(next, 0) }\r\n}',
            },
          ],
        },
        { messageId: "duplicate", data: { property: "angle", others: "`speed`" } },
      ],
    },
  ],
});
