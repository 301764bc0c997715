import rule from "../../../rules/no-missing-accessor.js";
import { suite } from "../../support/suite.js";

suite("a field over an inherited accessor", rule, {
  valid: [
    {
      name: "an assignment in the constructor",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          constructor() { super(); this.ink = 2; }
        }
      `,
    },
    {
      name: "a value in place of a lone getter",
      code: `
        class Pen {
          get ink() { return 1; }
        }
        class Quill extends Pen {
          ink = 2;
        }
      `,
    },
    {
      name: "TypeScript, whose compiler reports it",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          declare ink: number;
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a field with a value",
      hosts: ["espree"],
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          [|ink|] = 2;
        }
      `,
      errors: [{ messageId: "hidesAccessor", data: { property: "ink" } }],
    },
    {
      name: "a bare field over a lone getter",
      hosts: ["espree"],
      code: `
        class Pen {
          get ink() { return 1; }
        }
        class Quill extends Pen {
          [|ink|];
        }
      `,
      errors: [{ messageId: "hidesAccessor", data: { property: "ink" } }],
    },
  ],
});
