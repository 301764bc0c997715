import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

suite("recursion under a condition", rule, {
  valid: [
    {
      name: "recursion that a test guards",
      code: `
        class Lamp {
          #watts = 0;
          set watts(next) { if (next < 0) this.watts = 0; else this.#watts = next; }
        }
      `,
    },
    {
      name: "recursion after an early return",
      code: `
        class Lamp {
          #watts = 0;
          set watts(next) { if (next >= 0) { this.#watts = next; return; } this.watts = 0; }
        }
      `,
    },
    {
      name: "recursion after a return in a loop",
      code: `
        class Lamp {
          set watts(next) { for (const bulb of this.bulbs) { if (bulb.take(next)) return; } this.watts = 0; }
        }
      `,
    },
    {
      name: "recursion that a `break` inside a `try` jumps over",
      code: `
        class Lamp {
          set watts(next) { do { try { if (next === 0) break; } finally { log(); } this.watts = 0; } while (false); }
        }
      `,
    },
    {
      name: "recursion that a labelled `break` jumps over",
      code: `
        class Lamp {
          set watts(next) { retry: { switch (next) { case 0: break retry; } this.watts = 0; } }
        }
      `,
    },
    {
      name: "deferred recursion",
      code: `
        class Lamp {
          set watts(next) { defer(() => { this.watts = next; }); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "after a `switch` whose `break` stays inside it",
      code: "class Lamp { #watts = 0; set watts(next) { switch (next) { case 0: break; } [|this.watts|] = 0; } }",
      errors: [
        {
          messageId: "callsItself",
          data: { half: "setter", property: "watts" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#watts" },
              output:
                "class Lamp { #watts = 0; set watts(next) { switch (next) { case 0: break; } this.#watts = 0; } }",
            },
          ],
        },
      ],
    },
    {
      name: "in both arms of an `if`",
      code: `
        class Lamp {
          #watts = 0;
          set watts(next) { if (next > 60) [|this.watts|] = 60; else [|this.watts|] = next; }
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
                  set watts(next) { if (next > 60) this.#watts = 60; else this.#watts = next; }
                }
              `,
            },
          ],
        },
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
                  set watts(next) { if (next > 60) this.#watts = 60; else this.#watts = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "before and after an early return",
      code: `
        class Lamp {
          #watts = 0;
          set watts(next) { if (next > 60) { [|this.watts|] = 60; return; } [|this.watts|] = next; }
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
                  set watts(next) { if (next > 60) { this.#watts = 60; return; } this.#watts = next; }
                }
              `,
            },
          ],
        },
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
                  set watts(next) { if (next > 60) { this.#watts = 60; return; } this.#watts = next; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
