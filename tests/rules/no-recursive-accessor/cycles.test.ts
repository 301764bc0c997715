import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

suite("cycles of accessors and methods", rule, {
  valid: [
    {
      name: "a chain that ends",
      code: `
        class Trip {
          get miles() { return this.kilometres / 1.6; }
          get kilometres() { return measure(); }
        }
      `,
    },
    {
      name: "a method that comes back only once",
      code: `
        class Trip {
          get miles() { return this.sum(); }
          sum() { if (this.done) return 0; this.done = true; return this.miles; }
        }
      `,
    },
    {
      name: "a method that is only handed out",
      code: `
        class Trip {
          get miles() { return this.sum; }
          sum() { return this.miles; }
        }
      `,
    },
    {
      name: "a method that waits first",
      code: `
        class Trip {
          get miles() { return this.sum(); }
          async sum() { await this.ready; return this.miles; }
        }
      `,
    },
    {
      name: "a generator, which does not start",
      code: `
        class Trip {
          get miles() { return this.legs(); }
          *legs() { yield this.miles; }
        }
      `,
    },
    {
      name: "a method that is replaced",
      code: `
        class Trip {
          get miles() { this.sum = measure; return this.sum(); }
          sum() { return this.miles; }
        }
      `,
    },
    {
      name: "a link that a subclass overrides",
      code: `
        class Trip {
          get miles() { return this.sum(); }
          sum() { return this.miles; }
        }
        class Walk extends Trip {
          sum() { return 2; }
        }
      `,
    },
    {
      name: "a link that another file overrides",
      hosts: ["typed"],
      files: {
        "walk.ts":
          "import { Trip } from './file.js'; export class Walk extends Trip { override sum() { return 2; } }",
      },
      code: `
        export class Trip {
          get miles(): number { return this.sum(); }
          sum(): number { return this.miles; }
        }
      `,
    },
    {
      name: "defaults of an abstract class that define each other",
      hosts: ["untyped"],
      code: `
        export abstract class Trip {
          get miles(): number { return this.kilometres / 1.6; }
          get kilometres(): number { return this.miles * 1.6; }
        }
      `,
    },
    {
      name: "a decorated link",
      hosts: ["untyped", "typed"],
      code: `
        class Trip {
          get miles(): number { return this.sum(); }
          @observed sum(): number { return this.miles; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "two getters",
      code: `
        class Trip {
          get miles() { return [|this.kilometres|] / 1.6; }
          get kilometres() { return [|this.miles|] * 1.6; }
        }
      `,
      errors: [
        { messageId: "cycle", data: { half: "getter", property: "miles", via: "kilometres" } },
        { messageId: "cycle", data: { half: "getter", property: "kilometres", via: "miles" } },
      ],
    },
    {
      name: "a setter and a method",
      code: `
        class Trip {
          set miles(next) { [|this.update|](next); }
          update(next) { this.miles = next; }
        }
      `,
      errors: [{ messageId: "cycle", data: { half: "setter", property: "miles", via: "update" } }],
    },
    {
      name: "a getter and an arrow field",
      code: `
        class Trip {
          get miles() { return [|this.sum|](); }
          sum = () => this.miles + 1;
        }
      `,
      errors: [{ messageId: "cycle", data: { half: "getter", property: "miles", via: "sum" } }],
    },
    {
      name: "an abstract class whose cycle no subclass ends",
      hosts: ["typed"],
      code: `
        export abstract class Trip {
          get miles(): number { return [|this.sum|](); }
          sum(): number { return this.miles; }
        }
      `,
      errors: [{ messageId: "cycle", data: { half: "getter", property: "miles", via: "sum" } }],
    },
  ],
});
