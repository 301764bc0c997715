import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("pointing an accessor at its own field", rule, {
  valid: [
    {
      name: "a setter that also updates a sibling",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          set left(next) { this.#top = next; this.#left = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "every use in a copied setter",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          set left(next) { if (next !== this.#top) [|this.#top|] = next; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "#left", wrong: "#top", other: "top" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#left" },
              output: `
                class Page {
                  #top = 0;
                  #left = 0;
                  get top() { return this.#top; }
                  set left(next) { if (next !== this.#left) this.#left = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "only the store, where the setter knows its field",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          set left(next) { [|this.#top|] = next; emit("move", this.#top + this.#left); }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "#left", wrong: "#top", other: "top" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#left" },
              output: `
                class Page {
                  #top = 0;
                  #left = 0;
                  get top() { return this.#top; }
                  set left(next) { this.#left = next; emit("move", this.#top + this.#left); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "static fields",
      code: `
        class Page {
          static #made = 0;
          static #freed = 0;
          static get made() { return Page.#made; }
          static get freed() { return [|Page.#made|]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "freed", right: "#freed", wrong: "#made", other: "made" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#freed" },
              output: `
                class Page {
                  static #made = 0;
                  static #freed = 0;
                  static get made() { return Page.#made; }
                  static get freed() { return Page.#freed; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "parameter properties",
      hosts: ["untyped", "typed"],
      code: `
        class Page {
          constructor(private _top: number, private _left: number) {}
          get top() { return this._top; }
          get left() { return [|this._top|]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "_left", wrong: "_top", other: "top" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "_left" },
              output: `
                class Page {
                  constructor(private _top: number, private _left: number) {}
                  get top() { return this._top; }
                  get left() { return this._left; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "fields that the constructor assigns",
      hosts: ["espree"],
      code: `
        class Page {
          constructor() { this._top = 0; this._left = 0; }
          get top() { return this._top; }
          get left() { return [|this._top|]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "_left", wrong: "_top", other: "top" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "_left" },
              output: `
                class Page {
                  constructor() { this._top = 0; this._left = 0; }
                  get top() { return this._top; }
                  get left() { return this._left; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit where the types differ",
      hosts: ["untyped", "typed"],
      code: `
        class Page {
          private _top = 0;
          private _left = "auto";
          get top() { return this._top; }
          get left(): number { return [|this._top|]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "_left", wrong: "_top", other: "top" },
        },
      ],
    },
    {
      name: "no edit that writes a readonly field",
      hosts: ["untyped", "typed"],
      code: `
        class Page {
          private _top = 0;
          private readonly _left: number = 0;
          get top() { return this._top; }
          set left(next: number) { [|this._top|] = next; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", right: "_left", wrong: "_top", other: "top" },
        },
      ],
    },
  ],
});
