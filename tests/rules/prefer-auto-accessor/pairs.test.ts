import rule from "../../../rules/prefer-auto-accessor.js";
import { suite } from "../../support/suite.js";

suite("pairs that only pass a value through", rule, {
  valid: [
    {
      name: "a getter alone",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
        }
      `,
    },
    {
      name: "a setter with logic",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next) { this.#ink = next.trim(); }
        }
      `,
    },
    {
      name: "a getter with logic",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink || "blue"; }
          set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "a default for the parameter",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next = "blue") { this.#ink = next; }
        }
      `,
    },
    {
      name: "differing types",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink?: string;
          get ink(): string | undefined { return this.#ink; }
          set ink(next: string) { this.#ink = next; }
        }
      `,
    },
    {
      name: "a getter that asserts a value",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink?: string;
          get ink() { return this.#ink!; }
          set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "differing visibility",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
          protected set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "a decorator on one half",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";
          @observed get ink() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "a tag on one half",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
          /** @internal */
          set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "an override",
      code: `
        class Tool {
          get ink() { return ""; }
        }
        class Pen extends Tool {
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
    },
    {
      name: "a pair that a subclass overrides",
      code: `
        class Pen {
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
        class Pencil extends Pen {
          get ink() { return "none"; }
        }
      `,
    },
    {
      name: "a base class that cannot be seen",
      hosts: ["espree", "untyped"],
      code: `
        import { Tool } from "./tool.js";
        class Pen extends Tool {
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "`accessor` in TypeScript",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";
          get [|ink|](): string { return this.#ink; }
          set ink(next: string) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "`accessor ink`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor ink`" },
              output: `
                class Pen {
                  accessor ink = "";
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a plain field in JavaScript",
      hosts: ["espree"],
      code: `
        class Pen {
          #ink = "";
          get [|ink|]() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "a plain field" },
          suggestions: [
            {
              messageId: "replace",
              data: { replacement: "a plain field" },
              output: `
                class Pen {
                  ink = "";
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the first half is reported",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          private static _count = 0;
          protected static set [|count|](next) { Pen._count = next; }
          protected static get count() { return Pen._count; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "count", field: "_count", replacement: "`accessor count`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor count`" },
              output: `
                class Pen {
                  protected static accessor count = 0;
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a base class in another file that lacks the name",
      hosts: ["typed"],
      files: { "tool.ts": "export class Tool {}" },
      code: `
        import { Tool } from "./tool.js";
        class Pen extends Tool {
          #ink = "";
          get [|ink|]() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "`accessor ink`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor ink`" },
              output: `
                import { Tool } from "./tool.js";
                class Pen extends Tool {
                  accessor ink = "";
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
