import rule from "../../../rules/no-missing-accessor.js";
import { suite } from "../../support/suite.js";

const files = {
  "pen.d.ts": `
    export declare class Pen {
      price: number;
      get ink(): number;
      set ink(ink: number);
      get colour(): number;
      set nib(nib: number);
    }
  `,
};

suite("bases in other files", rule, {
  valid: [
    {
      name: "a lone getter over another",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          override get colour() { return 2; }
        }
      `,
    },
    {
      name: "a read of a lone getter",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          show() { return this.colour; }
        }
      `,
    },
    {
      name: "a getter over a declared field",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          get price() { return 2; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a base in a declaration file",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          override set [|ink|](ink: number) { super.ink = ink; }
        }
      `,
      errors: [
        {
          messageId: "losesGetter",
          data: { property: "ink" },
          suggestions: [
            {
              messageId: "forward",
              data: { half: "getter" },
              output: `
                import { Pen } from "./pen.js";
                class Quill extends Pen {
                  override get ink() { return super.ink; }
                  override set ink(ink: number) { super.ink = ink; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a base behind a mixin",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        const capped = <T extends new (...args: any[]) => object>(Base: T) => class extends Base {};
        class Quill extends capped(Pen) {
          override get [|ink|]() { return 2; }
        }
      `,
      errors: [
        {
          messageId: "losesSetter",
          data: { property: "ink" },
          suggestions: [
            {
              messageId: "forward",
              data: { half: "setter" },
              output: `
                import { Pen } from "./pen.js";
                const capped = <T extends new (...args: any[]) => object>(Base: T) => class extends Base {};
                class Quill extends capped(Pen) {
                  override get ink() { return 2; }
                  override set ink(value) { super.ink = value; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a base that defines its accessor by a descriptor",
      hosts: ["typed"],
      files: {
        "pen.ts": `
          export interface Pen { ink: number }
          export class Pen {
            static {
              Object.defineProperty(Pen.prototype, "ink", {
                get() { return this.level; },
                set(ink) { this.level = ink; },
              });
            }
          }
        `,
      },
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          override get [|ink|]() { return 2; }
        }
      `,
      errors: [
        {
          messageId: "losesSetter",
          data: { property: "ink" },
          suggestions: [
            {
              messageId: "forward",
              data: { half: "setter" },
              output: `
                import { Pen } from "./pen.js";
                class Quill extends Pen {
                  override get ink() { return 2; }
                  override set ink(value) { super.ink = value; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a read of an inherited lone setter",
      hosts: ["typed"],
      files,
      code: `
        import { Pen } from "./pen.js";
        class Quill extends Pen {
          show() { return [|this.nib|]; }
        }
      `,
      errors: [{ messageId: "noGetter", data: { property: "nib" } }],
    },
  ],
});
