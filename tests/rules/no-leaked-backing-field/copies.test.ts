import rule from "../../../rules/no-leaked-backing-field.js";
import { suite } from "../../support/suite.js";

suite("a getter beside a setter that copies", rule, {
  valid: [
    {
      name: "a getter that copies too",
      code: `
        class Route {
          #stops = [];
          get stops() { return [...this.#stops]; }
          set stops(next) { this.#stops = [...next]; }
        }
      `,
    },
    {
      name: "a setter that keeps the value itself",
      code: `
        class Route {
          #stops = [];
          get stops() { return this.#stops; }
          set stops(next) { this.#stops = next; }
        }
      `,
    },
    {
      name: "a setter that copies on only some ways",
      code: `
        class Route {
          #stops = [];
          get stops() { return this.#stops; }
          set stops(next) { this.#stops = Array.isArray(next) ? next : [...next]; }
        }
      `,
    },
    {
      name: "a setter that takes a part",
      code: `
        class Route {
          #stops = [];
          get stops() { return this.#stops; }
          set stops(next) { this.#stops = next.slice(1); }
        }
      `,
    },
    {
      name: "a setter that converts",
      code: `
        class Route {
          #stops = new Date();
          get stops() { return this.#stops; }
          set stops(next: string) { this.#stops = new Date(next); }
        }
      `,
    },
    {
      name: "a frozen copy",
      code: `
        class Route {
          #stops = [];
          get stops() { return this.#stops; }
          set stops(next) { this.#stops = [...next]; Object.freeze(this.#stops); }
        }
      `,
    },
    {
      name: "a list that is changed through the getter",
      code: `
        class Route {
          #stops = [];
          get stops() { return this.#stops; }
          set stops(next) { this.#stops = [...next]; }
          add(stop) { this.stops.push(stop); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a spread",
      code: `
        class Route {
          #stops = [];
          get stops() { return [|this.#stops|]; }
          set stops(next) { this.#stops = [...next]; }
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
                  #stops = [];
                  get stops() { return [...this.#stops]; }
                  set stops(next) { this.#stops = [...next]; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a slice",
      code: `
        class Route {
          #stops = [];
          get stops() { return [|this.#stops|]; }
          set stops(next) { this.#stops = next.slice(); }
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
                  #stops = [];
                  get stops() { return this.#stops.slice(); }
                  set stops(next) { this.#stops = next.slice(); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a copy in a helper",
      code: `
        class Route {
          #stops = [];
          get stops() { return [|this.#stops|]; }
          set stops(next) { this.#stops = this.own(next); }
          own(list) { return Array.from(list); }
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
                  #stops = [];
                  get stops() { return [...this.#stops]; }
                  set stops(next) { this.#stops = this.own(next); }
                  own(list) { return Array.from(list); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a map",
      code: `
        class Route {
          #stops = new Map();
          get stops() { return [|this.#stops|]; }
          set stops(next) { this.#stops = new Map(next); }
        }
      `,
      errors: [
        {
          messageId: "leaks",
          data: { property: "stops", field: "#stops", kind: "map" },
          suggestions: [
            {
              messageId: "returnCopy",
              output: `
                class Route {
                  #stops = new Map();
                  get stops() { return new Map(this.#stops); }
                  set stops(next) { this.#stops = new Map(next); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a date that may be missing",
      code: `
        class Route {
          #stops: Date | null = null;
          get stops() { return [|this.#stops|]; }
          set stops(next: Date | null) { this.#stops = next ? new Date(next.getTime()) : null; }
        }
      `,
      errors: [
        {
          messageId: "leaks",
          data: { property: "stops", field: "#stops", kind: "date" },
          suggestions: [
            {
              messageId: "returnCopy",
              output: `
                class Route {
                  #stops: Date | null = null;
                  get stops() { return this.#stops && new Date(this.#stops); }
                  set stops(next: Date | null) { this.#stops = next ? new Date(next.getTime()) : null; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
