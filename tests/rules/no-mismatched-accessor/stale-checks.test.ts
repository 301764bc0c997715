import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("a check of the old value", rule, {
  valid: [
    {
      name: "a check of both values",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if (this.#rank > 9 || next > 9) throw new RangeError("rank"); this.#rank = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "both ends of a range",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if ([|this.#rank|] < 0 || this.#rank > 9) throw new RangeError("rank"); this.#rank = next; }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "rank", right: "#rank" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #rank = 0;
                  set rank(next) { if (next < 0 || next > 9) throw new RangeError("rank"); this.#rank = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a named limit, through the getter",
      code: `
        class Job {
          #rank = 0;
          get rank() { return this.#rank; }
          set rank(next) { if ([|this.rank|] > MAX_RANK) return; this.#rank = Math.round(next); }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "rank", right: "#rank" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #rank = 0;
                  get rank() { return this.#rank; }
                  set rank(next) { if (next > MAX_RANK) return; this.#rank = Math.round(next); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "blank text",
      code: `
        class Job {
          #owner = "me";
          set owner(next) { if (![|this.#owner|].trim()) throw new Error("blank"); this.#owner = next; }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "owner", right: "#owner" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #owner = "me";
                  set owner(next) { if (!next.trim()) throw new Error("blank"); this.#owner = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an assertion",
      code: `
        class Job {
          #rank = 1;
          set rank(next) { assert([|this.#rank|] > 0); this.#rank = next; }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "rank", right: "#rank" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #rank = 1;
                  set rank(next) { assert(next > 0); this.#rank = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a method that validates",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { this.#validate([|this.#rank|]); this.#rank = next; }
          #validate(rank) { if (rank < 0) throw new RangeError("rank"); }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "rank", right: "#rank" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #rank = 0;
                  set rank(next) { this.#validate(next); this.#rank = next; }
                  #validate(rank) { if (rank < 0) throw new RangeError("rank"); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the test for a change stays as it is",
      hosts: ["untyped", "typed"],
      code: `
        class Job {
          #rank = 0;
          set rank(next: number) {
            if (next === this.#rank) return;
            if (Number.isNaN([|this.#rank|])) throw new RangeError("rank");
            this.#rank = next;
          }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "rank", right: "#rank" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #rank = 0;
                  set rank(next: number) {
                    if (next === this.#rank) return;
                    if (Number.isNaN(next)) throw new RangeError("rank");
                    this.#rank = next;
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "no edit where the parameter has a wider type",
      hosts: ["untyped", "typed"],
      code: `
        class Job {
          #rank = 0;
          set rank(next: number | string) { if ([|this.#rank|] < 0) return; this.#rank = Number(next); }
        }
      `,
      errors: [{ messageId: "checksOldValue", data: { property: "rank", right: "#rank" } }],
    },
  ],
});
