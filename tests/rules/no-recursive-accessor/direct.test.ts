import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

suite("an accessor that calls itself", rule, {
  valid: [
    {
      name: "a static getter that extends its base's by name",
      code: `
        class Panel { static get styles() { return ["panel"]; } }
        class Dialog extends Panel { static get styles() { return [...Panel.styles, "dialog"]; } }
      `,
    },
    {
      name: "a base's static method that names the base",
      code: `
        class Panel { static get size() { return 1; } static measure() { return Panel.size; } }
        class Dialog extends Panel { static get size() { return Panel.measure(); } }
      `,
    },
    {
      name: "a getter that reads its field",
      code: `
        class Lamp {
          #watts = 0;
          get watts() { return this.#watts; }
        }
      `,
    },
    {
      name: "the same property of another object",
      code: `
        class Folder {
          get depth() { return this.parent ? this.parent.depth + 1 : 0; }
        }
      `,
    },
    {
      name: "a setter that reads its getter",
      code: `
        class Lamp {
          #watts = 0;
          get watts() { return this.#watts; }
          set watts(next) { emit("was", this.watts); this.#watts = next; }
        }
      `,
    },
    {
      name: "a getter that uses its setter",
      code: `
        class Lamp {
          #watts = 0;
          get watts() { this.watts = measure(); return this.#watts; }
          set watts(next) { this.#watts = next; }
        }
      `,
    },
    {
      name: "the `this` of a nested function",
      code: `
        class Lamp {
          get watts() { return function () { return this.watts; }.call(this.bulb); }
        }
      `,
    },
    {
      name: "a static of the same name",
      code: `
        class Lamp {
          static get watts() { return 40; }
          get watts() { return Lamp.watts; }
        }
      `,
    },
    {
      name: "a getter that replaces itself",
      code: `
        class Lamp {
          get watts() { Object.defineProperty(this, "watts", { value: measure() }); return this.watts; }
        }
      `,
    },
    {
      name: "a getter that a helper replaces",
      code: `
        class Lamp {
          get watts() { pin(this, "watts", measure()); return this.watts; }
        }
      `,
    },
    {
      name: "a getter that a method replaces",
      code: `
        class Lamp {
          get watts() { this.pin(); return this.watts; }
          pin() { Object.defineProperty(this, "watts", { value: 40 }); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a getter that reads itself",
      code: `
        class Lamp {
          #watts = 0;
          get watts() { return [|this.watts|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "watts" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#watts" },
              output: `
                class Lamp {
                  #watts = 0;
                  get watts() { return this.#watts; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a setter that writes itself after a check",
      code: `
        class Lamp {
          #watts = 0;
          set watts(next) { if (next < 0) throw new RangeError("watts"); [|this.watts|] = next; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "setter", property: "watts" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#watts" },
              output: `
                class Lamp {
                  #watts = 0;
                  set watts(next) { if (next < 0) throw new RangeError("watts"); this.#watts = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "through an alias",
      code: `
        class Lamp {
          #watts = 0;
          get watts() { const lamp = this; return [|lamp.watts|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "watts" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#watts" },
              output: `
                class Lamp {
                  #watts = 0;
                  get watts() { const lamp = this; return lamp.#watts; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "through a cast",
      hosts: ["untyped", "typed"],
      code: `
        class Lamp {
          private _watts = 0;
          get watts(): number { return [|(this as Lamp).watts|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "watts" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "_watts" },
              output: `
                class Lamp {
                  private _watts = 0;
                  get watts(): number { return (this as Lamp)._watts; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "through the name of the class",
      code: `
        class Lamp {
          static #count = 0;
          static get count() { return [|Lamp.count|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "count" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#count" },
              output: `
                class Lamp {
                  static #count = 0;
                  static get count() { return Lamp.#count; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
