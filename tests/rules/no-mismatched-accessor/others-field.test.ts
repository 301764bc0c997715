import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("the field of another property", rule, {
  valid: [
    {
      name: "each accessor on its own field",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          get left() { return this.#left; }
        }
      `,
    },
    {
      name: "a second name without a field of its own",
      code: `
        class Page {
          #top = 0;
          get top() { return this.#top; }
          get y() { return this.#top; }
        }
      `,
    },
    {
      name: "another view of the same field",
      code: `
        class Page {
          #rows = [];
          #count = 0;
          get rows() { return this.#rows; }
          get count() { return this.#rows.length; }
        }
      `,
    },
    {
      name: "a fallback to the other field",
      code: `
        class Page {
          #top = 0;
          #left;
          get top() { return this.#top; }
          get left() { return this.#left ?? this.#top; }
        }
      `,
    },
    {
      name: "a setter in another unit",
      code: `
        class Page {
          #points = 0;
          #inches = 0;
          set points(next) { this.#points = next; }
          set inches(next) { this.#points = next * 72; }
        }
      `,
    },
    {
      name: "an override that means the other field",
      code: `
        class Page {
          _top = 0;
          _left = 0;
          get top() { return this._top; }
          get left() { return this._left; }
        }
        class Square extends Page {
          get left() { return this._top; }
        }
      `,
    },
    {
      name: "a request that other code carries over",
      code: `
        class Page {
          #zoom = 1;
          #goal = 1;
          get goal() { return this.#goal; }
          get zoom() { return this.#zoom; }
          set zoom(next) { this.#goal = next; }
          step() { this.#zoom = (this.#zoom + this.#goal) / 2; }
        }
      `,
    },
    {
      name: "a pair that a tag asks for",
      code: `
        class Page {
          /** @backing top, left */
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          get left() { return this.#top; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a setter that converts, while its getter shows its own field",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          set top(next) { this.#top = next; }
          get left() { return this.#left; }
          set left(next) { [|this.#top|] = limit(next, 0, 9); }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "left", wrong: "#top", other: "top", right: "#left" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#left" },
              output: `
        class Page {
          #top = 0;
          #left = 0;
          set top(next) { this.#top = next; }
          get left() { return this.#left; }
          set left(next) { this.#left = limit(next, 0, 9); }
        }
      `,
            },
          ],
        },
      ],
    },
    {
      name: "a copied getter",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return this.#top; }
          get left() { return [|this.#top|]; }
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
                  get left() { return this.#left; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a copied getter that makes a copy",
      code: `
        class Page {
          #rows = [1];
          #columns = [1];
          get rows() { return [...this.#rows]; }
          get columns() { return [...[|this.#rows|]]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "columns", right: "#columns", wrong: "#rows", other: "rows" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#columns" },
              output: `
                class Page {
                  #rows = [1];
                  #columns = [1];
                  get rows() { return [...this.#rows]; }
                  get columns() { return [...this.#columns]; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "two getters that are swapped",
      code: `
        class Page {
          #top = 0;
          #left = 0;
          get top() { return [|this.#left|]; }
          get left() { return [|this.#top|]; }
        }
      `,
      errors: [
        {
          messageId: "othersField",
          data: { property: "top", right: "#top", wrong: "#left", other: "left" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "#top" },
              output: `
                class Page {
                  #top = 0;
                  #left = 0;
                  get top() { return this.#top; }
                  get left() { return this.#top; }
                }
              `,
            },
          ],
        },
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
                  get top() { return this.#left; }
                  get left() { return this.#left; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
