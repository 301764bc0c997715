import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

suite("declaring a field", rule, {
  valid: [
    {
      name: "a pair with a field",
      code: `
        class Seat {
          #row = 1;
          get row() { return this.#row; }
          set row(next) { this.#row = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "both halves move to the new field",
      hosts: ["espree"],
      code: `
        class Seat {
          /** Counted from the stage. */
          get row() { return [|this.row|]; }
          set row(next) { [|this.row|] = next; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#row" },
              output: `
                class Seat {
                  #row;
                  /** Counted from the stage. */
                  get row() { return this.#row; }
                  set row(next) { this.#row = next; }
                }
              `,
            },
          ],
        },
        {
          messageId: "callsItself",
          data: { half: "setter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#row" },
              output: `
                class Seat {
                  #row;
                  /** Counted from the stage. */
                  get row() { return this.#row; }
                  set row(next) { this.#row = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the type comes from the accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          get row(): number { return [|this.row|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#row" },
              output: `
                class Seat {
                  #row!: number;
                  get row(): number { return this.#row; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a static field",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          static get total(): number { return [|Seat.total|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "total" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#total" },
              output: `
                class Seat {
                  static #total: number;
                  static get total(): number { return Seat.#total; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a class with underscores gets one more",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          private _price = 0;
          get row(): number | undefined { return [|this.row|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "_row" },
              output: `
                class Seat {
                  private _price = 0;
                  private _row: number | undefined;
                  get row(): number | undefined { return this._row; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a `#name` of another class is free",
      hosts: ["espree"],
      code: `
        class Shelf {
          #row = 1;
          next() { return this.#row + 1; }
        }
        class Seat {
          get row() { return [|this.row|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#row" },
              output: `
                class Shelf {
                  #row = 1;
                  next() { return this.#row + 1; }
                }
                class Seat {
                  #row;
                  get row() { return this.#row; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a private accessor gets a private field",
      hosts: ["espree"],
      code: `
        class Seat {
          get #row() { return [|this.#row|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "#row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#_row" },
              output: `
                class Seat {
                  #_row;
                  get #row() { return this.#_row; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "tabs, CRLF and no semicolons",
      hosts: ["espree"],
      code: "class Seat {\r\n\tget row() { return [|this.row|] }\r\n}",
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "row" },
          suggestions: [
            {
              messageId: "declareField",
              data: { name: "#row" },
              output: "class Seat {\r\n\t#row\r\n\tget row() { return this.#row }\r\n}",
            },
          ],
        },
      ],
    },
    {
      name: "no edit without a type to declare",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          get row() { return [|this.row|]; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "getter", property: "row" } }],
    },
    {
      name: "no edit where the other half keeps the value elsewhere",
      code: `
        class Seat {
          get row() { return this.ticket.row; }
          set row(next) { [|this.row|] = next; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "setter", property: "row" } }],
    },
  ],
});
