import rule from "../../../rules/prefer-auto-accessor.js";
import { suite } from "../../support/suite.js";

suite("folding three members into one", rule, {
  valid: [
    {
      name: "an auto-accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          accessor ink = "";
        }
      `,
    },
  ],
  invalid: [
    {
      name: "other uses follow",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          private _ink = "";
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
          isDry() { const { _ink } = this; return !_ink; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "`accessor ink`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor ink`" },
              output: `
                class Pen {
                  accessor ink = "";
                  isDry() { const { ink: _ink } = this; return !_ink; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an optional field",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink?: string;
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
                class Pen {
                  accessor ink: string | undefined;
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a parameter property",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          constructor(private _ink: string) {
            redraw();
          }

          /** The colour. */
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "`accessor ink`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor ink`" },
              output: `
                class Pen {
                  /** The colour. */
                  accessor ink: string;
                  constructor(_ink: string) {
                    this.ink = _ink;
                    redraw();
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a field that the constructor assigns",
      hosts: ["espree"],
      code: `
        class Pen {
          constructor(ink) {
            this._ink = ink;
          }

          /**
           * The colour.
           */
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "a plain field" },
          suggestions: [
            {
              messageId: "replace",
              data: { replacement: "a plain field" },
              output: `
                class Pen {
                  constructor(ink) {
                    /**
                     * The colour.
                     */
                    this.ink = ink;
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a field that only the setter assigns",
      hosts: ["espree"],
      code: `
        class Pen {
          /** The colour. */
          get [|ink|]() { return this._ink; }
          set ink(next) { this._ink = next; }
        }
      `,
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "_ink", replacement: "a plain field" },
          suggestions: [
            {
              messageId: "replace",
              data: { replacement: "a plain field" },
              output: `
                class Pen {
                  /** The colour. */
                  ink;
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "comments move to the new member, each once",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          /** The colour. */
          get [|ink|]() { return this.#ink; } // Never null.

          /** The colour. */
          set ink(next) { this.#ink = next; }

          #ink = "";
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
                  /** The colour. */
                  // Never null.
                  accessor ink = "";
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "halves that stand apart",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = "";

          get [|ink|]() { return this.#ink; }

          draw() {}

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
                class Pen {
                  accessor ink = "";

                  draw() {}
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "tabs, CRLF and no semicolons",
      hosts: ["untyped", "typed"],
      code: 'class Pen {\r\n\t#ink = ""\r\n\r\n\t// The colour.\r\n\tget [|ink|]() { return this.#ink }\r\n\tset ink(next) { this.#ink = next }\r\n\r\n\tdraw() {}\r\n}',
      errors: [
        {
          messageId: "passThrough",
          data: { property: "ink", field: "#ink", replacement: "`accessor ink`" },
          suggestions: [
            {
              messageId: "replaceIfSupported",
              data: { replacement: "`accessor ink`" },
              output:
                'class Pen {\r\n\t// The colour.\r\n\taccessor ink = ""\r\n\r\n\tdraw() {}\r\n}',
            },
          ],
        },
      ],
    },
  ],
});
