import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

suite("redirecting to a field or the base class", rule, {
  valid: [
    {
      name: "an override that uses `super`",
      code: `
        class Seat {
          get price() { return 10; }
        }
        class Box extends Seat {
          get price() { return super.price * 2; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "an override of a class in another file",
      hosts: ["typed"],
      files: { "seat.ts": "export class Seat { get price() { return 10; } }" },
      code: `
        import { Seat } from "./seat.js";
        class Box extends Seat {
          get price(): number { return [|this.price|] * 2; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "price" },
          suggestions: [
            {
              messageId: "useSuper",
              data: { name: "price" },
              output: `
                import { Seat } from "./seat.js";
                class Box extends Seat {
                  get price(): number { return super.price * 2; }
                }
              `,
            },
          ],
        },
      ],
    },

    {
      name: "an override",
      code: `
        class Seat {
          get price() { return 10; }
        }
        class Box extends Seat {
          get price() { return [|this.price|] * 2; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "price" },
          suggestions: [
            {
              messageId: "useSuper",
              data: { name: "price" },
              output: `
                class Seat {
                  get price() { return 10; }
                }
                class Box extends Seat {
                  get price() { return super.price * 2; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an override, through a cast",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          get price() { return 10; }
        }
        class Box extends Seat {
          override get price(): number { return [|(this as Seat).price|] * 2; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "price" },
          suggestions: [
            {
              messageId: "useSuper",
              data: { name: "price" },
              output: `
                class Seat {
                  get price() { return 10; }
                }
                class Box extends Seat {
                  override get price(): number { return super.price * 2; }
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
        class Seat {
          constructor() { this._price = 10; }
          get price() { return [|this.price|]; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "price" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "_price" },
              output: `
                class Seat {
                  constructor() { this._price = 10; }
                  get price() { return this._price; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the field that the other half uses",
      code: `
        class Seat {
          #cents = 0;
          get price() { return [|this.price|]; }
          set price(next) { this.#cents = next; }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "price" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#cents" },
              output: `
                class Seat {
                  #cents = 0;
                  get price() { return this.#cents; }
                  set price(next) { this.#cents = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a callback keeps going through the setter",
      code: `
        class Seat {
          #price = 0;
          set price(next) { [|this.price|] = next; defer(() => { this.price = 0; }); }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "setter", property: "price" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#price" },
              output: `
                class Seat {
                  #price = 0;
                  set price(next) { this.#price = next; defer(() => { this.price = 0; }); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a getter that fills an optional field",
      hosts: ["untyped", "typed"],
      code: `
        class Client {
          private _socket?: Socket;
          get socket(): Socket { return ([|this.socket|] ??= connect()); }
        }
      `,
      errors: [
        {
          messageId: "callsItself",
          data: { half: "getter", property: "socket" },
          suggestions: [
            {
              messageId: "useField",
              data: { name: "_socket" },
              output: `
                class Client {
                  private _socket?: Socket;
                  get socket(): Socket { return (this._socket ??= connect()); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit where the field may be missing",
      hosts: ["untyped", "typed"],
      code: `
        class Client {
          private _socket?: Socket;
          get socket(): Socket { return [|this.socket|]; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "getter", property: "socket" } }],
    },
    {
      name: "no edit that writes a readonly field",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          private readonly _price: number = 0;
          set price(next: number) { [|this.price|] = next; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "setter", property: "price" } }],
    },
    {
      name: "no edit that uses a private field of the base",
      hosts: ["untyped", "typed"],
      code: `
        class Seat {
          private _price = 0;
          raise() { this._price++; }
        }
        class Box extends Seat {
          get price(): number { return [|this.price|]; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "getter", property: "price" } }],
    },
    {
      name: "no edit that would drop a comment",
      code: `
        class Seat {
          get price() { return 10; }
        }
        class Box extends Seat {
          get price() { return [|this /* twice */.price|] * 2; }
        }
      `,
      errors: [{ messageId: "callsItself", data: { half: "getter", property: "price" } }],
    },
  ],
});
