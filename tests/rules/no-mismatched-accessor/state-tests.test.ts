import rule from "../../../rules/no-mismatched-accessor.js";
import { suite } from "../../support/suite.js";

suite("tests of state, which rightly read the old value", rule, {
  valid: [
    {
      name: "a check of the new value",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if (next < 0) throw new RangeError("rank"); this.#rank = next; }
        }
      `,
    },
    {
      name: "a list of the states that allow a write",
      code: `
        class Job {
          #phase = "draft";
          set phase(next) { if (!EDITABLE.includes(this.#phase)) throw new Error("No."); this.#phase = next; }
        }
      `,
    },
    {
      name: "an error that blames the object",
      code: `
        class Job {
          #link;
          constructor(link) { this.#link = link; }
          set link(next) { if (!this.#link) throw new Error("The job is detached."); this.#link = next; }
        }
      `,
    },
    {
      name: "a comparison of the two",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if (next < this.#rank) throw new RangeError("rank"); this.#rank = next; }
        }
      `,
    },
    {
      name: "a check after the store",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { this.#rank = next; if (this.#rank < 0) throw new RangeError("rank"); }
        }
      `,
    },
    {
      name: "a store while the field is -1",
      code: `
        class Job {
          #rank = -1;
          set rank(next) { if (this.#rank < 0) this.#rank = next; }
        }
      `,
    },
    {
      name: "a throw once the field is not -1",
      code: `
        class Job {
          #rank = -1;
          set rank(next) { if (this.#rank >= 0) throw new Error("set"); this.#rank = next; }
        }
      `,
    },
    {
      name: "a field that other code closes with -1",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if (this.#rank < 0) return; this.#rank = next; }
          cancel() { this.#rank = -1; }
        }
      `,
    },
    {
      name: "a throw once a list has items",
      code: `
        class Job {
          #steps = [];
          set steps(next) { if (this.#steps.length > 0) throw new Error("set"); this.#steps = next; }
        }
      `,
    },
    {
      name: "a throw once there is a string",
      code: `
        class Job {
          #owner;
          set owner(next) { if (typeof this.#owner === "string") throw new Error("set"); this.#owner = next; }
        }
      `,
    },
    {
      name: "a final step",
      code: `
        class Job {
          #step = 0;
          set step(next) { if (this.#step >= Step.Done) return; this.#step = next; }
        }
      `,
    },
    {
      name: "one of several final outcomes",
      code: `
        class Job {
          #outcome = "";
          set outcome(next) { if (FINAL.includes(this.#outcome)) return; this.#outcome = next; }
        }
      `,
    },
    {
      name: "a flag that cannot be raised again",
      code: `
        class Job {
          #open = true;
          set open(next) { if (!this.#open) throw new Error("closed"); this.#open = next; }
        }
      `,
    },
    {
      name: "a reaction to the old value",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if (this.#rank > 5) redraw(); this.#rank = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "none of the allowed values",
      code: `
        class Job {
          #outcome = "";
          set outcome(next) { if (!KNOWN.includes([|this.#outcome|])) return; this.#outcome = next; }
        }
      `,
      errors: [
        {
          messageId: "checksOldValue",
          data: { property: "outcome", right: "#outcome" },
          suggestions: [
            {
              messageId: "useInstead",
              data: { name: "next" },
              output: `
                class Job {
                  #outcome = "";
                  set outcome(next) { if (!KNOWN.includes(next)) return; this.#outcome = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "not of the right type",
      code: `
        class Job {
          #owner = "";
          set owner(next) { if (typeof [|this.#owner|] !== "string") throw new TypeError("owner"); this.#owner = next; }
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
                  #owner = "";
                  set owner(next) { if (typeof next !== "string") throw new TypeError("owner"); this.#owner = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a store only if in range",
      code: `
        class Job {
          #rank = 0;
          set rank(next) { if ([|this.#rank|] >= 0) this.#rank = next; }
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
                  set rank(next) { if (next >= 0) this.#rank = next; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
