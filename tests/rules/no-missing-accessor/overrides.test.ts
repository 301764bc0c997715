import rule from "../../../rules/no-missing-accessor.js";
import { suite } from "../../support/suite.js";

suite("an override of one half", rule, {
  valid: [
    {
      name: "both halves",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          get ink() { return super.ink; }
          set ink(ink) { super.ink = ink * 2; }
        }
      `,
    },
    {
      name: "a getter over a lone getter",
      code: `
        class Pen {
          get ink() { return 1; }
        }
        class Quill extends Pen {
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "a getter that is marked read-only",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          /** @readonly */
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "a static accessor of the same name",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          static get ink() { return 2; }
        }
      `,
    },
    {
      name: "a base that cannot be seen",
      code: `
        class Quill extends Unknown {
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "a getter that takes the property out of use",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          get ink() { throw new Error("Not supported."); }
        }
      `,
    },
    {
      name: "abstract halves",
      code: `
        abstract class Pen {
          abstract get ink(): number;
          abstract set ink(ink: number);
        }
        class Quill extends Pen {
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "an inherited setter that only throws",
      code: `
        class Pen {
          get ink() { return 1; }
          set ink(ink) { throw new Error("Not implemented."); }
        }
        class Quill extends Pen {
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "an inherited getter that is empty",
      code: `
        class Pen {
          get ink() {}
          set ink(ink) {}
        }
        class Quill extends Pen {
          set ink(ink) { fill(ink); }
        }
      `,
    },
    {
      name: "a declaration without code",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        declare class Quill extends Pen {
          get ink(): number;
        }
      `,
    },
    {
      name: "a decorator that may add the other half",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          @computed get ink() { return 2; }
        }
      `,
    },
    {
      name: "a constructor that defines the property anew",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          constructor() {
            super();
            Object.defineProperty(this, "ink", { value: 2, writable: true });
          }
          get ink() { return 2; }
        }
      `,
    },
    {
      name: "a half that is added afterwards",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          get ink() { return 2; }
        }
        Object.defineProperty(Quill.prototype, "ink", { set(ink) { fill(ink); } });
      `,
    },
  ],
  invalid: [
    {
      name: "a lone setter",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          set [|ink|](ink) { super.ink = ink * 2; }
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
                class Pen {
                  #ink = 0;
                  get ink() { return this.#ink; }
                  set ink(ink) { this.#ink = ink; }
                }
                class Quill extends Pen {
                  get ink() { return super.ink; }
                  set ink(ink) { super.ink = ink * 2; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a lone getter, on several lines",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          get [|ink|]() {
            return super.ink / 2;
          }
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
                class Pen {
                  #ink = 0;
                  get ink() { return this.#ink; }
                  set ink(ink) { this.#ink = ink; }
                }
                class Quill extends Pen {
                  get ink() {
                    return super.ink / 2;
                  }

                  set ink(value) {
                    super.ink = value;
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the tag on a setter",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          /** @readonly */
          set [|ink|](ink) {}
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
                class Pen {
                  #ink = 0;
                  get ink() { return this.#ink; }
                  set ink(ink) { this.#ink = ink; }
                }
                class Quill extends Pen {
                  get ink() { return super.ink; }
                  /** @readonly */
                  set ink(ink) {}
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "once, where the class also reads it",
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          set [|ink|](ink) { if (ink !== this.ink) super.ink = ink; }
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
                class Pen {
                  #ink = 0;
                  get ink() { return this.#ink; }
                  set ink(ink) { this.#ink = ink; }
                }
                class Quill extends Pen {
                  get ink() { return super.ink; }
                  set ink(ink) { if (ink !== this.ink) super.ink = ink; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an inherited auto-accessor",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          accessor ink = 0;
        }
        class Quill extends Pen {
          public override get [|ink|]() { return 2; }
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
                class Pen {
                  accessor ink = 0;
                }
                class Quill extends Pen {
                  public override get ink() { return 2; }
                  public override set ink(value) { super.ink = value; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an input of Angular",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        class Quill extends Pen {
          @Input() set [|ink|](ink: number) { super.ink = ink; }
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
                class Pen {
                  #ink = 0;
                  get ink() { return this.#ink; }
                  set ink(ink) { this.#ink = ink; }
                }
                class Quill extends Pen {
                  get ink() { return super.ink; }
                  @Input() set ink(ink: number) { super.ink = ink; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit that calls a private setter",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          get ink() { return 1; }
          private set ink(ink: number) { fill(ink); }
        }
        class Quill extends Pen {
          get [|ink|]() { return 2; }
        }
      `,
      errors: [{ messageId: "losesSetter", data: { property: "ink" } }],
    },
    {
      name: "no edit where the setter takes less than the getter gives",
      hosts: ["untyped", "typed"],
      code: `
        class Pen {
          get ink(): number | null { return null; }
        }
        class Quill extends Pen {
          set [|ink|](ink: number) { fill(ink); }
        }
      `,
      errors: [{ messageId: "losesGetter", data: { property: "ink" } }],
    },
    {
      name: "a descriptor on a prototype",
      hosts: ["espree"],
      code: `
        class Pen {
          #ink = 0;
          get ink() { return this.#ink; }
          set ink(ink) { this.#ink = ink; }
        }
        function Quill() {}
        Quill.prototype = Object.create(Pen.prototype);
        Object.defineProperty(Quill.prototype, "ink", { [|get|]() { return 2; } });
      `,
      errors: [{ messageId: "losesSetter", data: { property: "ink" } }],
    },
  ],
});
