import rule from "../../../rules/prefer-auto-accessor.js";
import { suite } from "../../support/suite.js";

suite("pairs that cannot be folded safely", rule, {
  valid: [
    {
      name: "a field behind two properties",
      code: `
        class Pen {
          /** @backing ink, colour */
          #ink = "";
          get ink() { return this.#ink; }
          set ink(next) { this.#ink = next; }
          get colour() { return this.#ink; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a comment inside a half",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";
          get [|ink|]() { return this.#ink; /* May be empty. */ }
          set ink(next) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "`accessor ink`" },
        },
      ],
    },
    {
      name: "a directive above a half",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";
          // prettier-ignore
          get [|ink|]() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "`accessor ink`" },
        },
      ],
    },
    {
      name: "a tag that would hide the new member",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          /** @internal */
          private _ink = "";
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "`accessor ink`" },
        },
      ],
    },
    {
      name: "an earlier initialiser that reads the property",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          label = this.ink;
          private _ink = "";
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "`accessor ink`" },
        },
      ],
    },
    {
      name: "a comparison that narrowing would rule out",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #tip: "fine" | "wide" = "fine";
          get [|tip|]() { return this.#tip; }
          set tip(next) { this.#tip = next; }
          reset() { this.#tip = "fine"; redraw(); return this.tip === "wide"; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "tip", field: "#tip", replacement: "`accessor tip`" },
        },
      ],
    },
    {
      name: "a static that a subclass shares",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          static #count = 0;
          static get [|count|]() { return Pen.#count; }
          static set count(next) { Pen.#count = next; }
        }
        class Pencil extends Pen {}
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "count", field: "#count", replacement: "`accessor count`" },
        },
      ],
    },
    {
      name: "a field that other files may use",
      hosts: ["espree"],
      code: `
        export class Pen {
          _ink = "";
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "a plain field" },
        },
      ],
    },
    {
      name: "a frozen object",
      hosts: ["espree"],
      code: `
        class Pen {
          #ink = "";
          constructor() { Object.freeze(this); }
          get [|ink|]() { return this.#ink; }
          set ink(next) { this.#ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "a plain field" },
        },
      ],
    },
    {
      name: "a generator that would run into the field",
      hosts: ["espree"],
      code: `
        class Pen {
          #ink = ""
          get [|ink|]() { return this.#ink }
          set ink(next) { this.#ink = next }
          *strokes() {}
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "a plain field" },
        },
      ],
    },
  ],
});
