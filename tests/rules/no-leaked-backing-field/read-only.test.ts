import rule from "../../../rules/no-leaked-backing-field.js";
import { suite } from "../../support/suite.js";

suite("what callers are told", rule, {
  valid: [
    {
      name: "a read-only type on the getter",
      code: `
        class Route {
          #stops: string[] = [];
          get stops(): readonly string[] { return this.#stops; }
          set stops(next: string[]) { this.#stops = [...next]; }
        }
      `,
    },
    {
      name: "a read-only type that the getter takes from the setter",
      code: `
        class Route {
          #stops = new Set<string>();
          get stops() { return this.#stops; }
          set stops(next: ReadonlySet<string>) { this.#stops = new Set(next); }
        }
      `,
    },
    {
      name: "an alias of a read-only type",
      code: `
        type Stops = readonly string[];
        class Route {
          #stops: string[] = [];
          get stops(): Stops { return this.#stops; }
          set stops(next: string[]) { this.#stops = [...next]; }
        }
      `,
    },
    {
      name: "a comment",
      code: `
        class Route {
          #stops = [];
          /** Do not modify the list. */ get stops() { return this.#stops; }
          set stops(next) { this.#stops = [...next]; }
        }
      `,
    },
    {
      name: "a protected getter",
      code: `
        class Route {
          #stops: string[] = [];
          protected get stops() { return this.#stops; }
          protected set stops(next: string[]) { this.#stops = [...next]; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a mutable type on the getter alone",
      code: `
        class Route {
          #stops: string[] = [];
          get stops(): string[] { return [|this.#stops|]; }
          set stops(next: readonly string[]) { this.#stops = [...next]; }
        }
      `,
      errors: [
        {
          messageId: "leaks",
          data: { property: "stops", field: "#stops", kind: "array" },
          suggestions: [
            {
              messageId: "returnCopy",
              output: `
                class Route {
                  #stops: string[] = [];
                  get stops(): string[] { return [...this.#stops]; }
                  set stops(next: readonly string[]) { this.#stops = [...next]; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an alias of a mutable type",
      hosts: ["typed"],
      code: `
        type Stops = string[];
        class Route {
          #stops: Stops = [];
          get stops() { return [|this.#stops|]; }
          set stops(next: Stops) { this.#stops = [...next]; }
        }
      `,
      errors: [
        {
          messageId: "leaks",
          data: { property: "stops", field: "#stops", kind: "array" },
          suggestions: [
            {
              messageId: "returnCopy",
              output: `
                type Stops = string[];
                class Route {
                  #stops: Stops = [];
                  get stops() { return [...this.#stops]; }
                  set stops(next: Stops) { this.#stops = [...next]; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
