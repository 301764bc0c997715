import rule from "../../../rules/no-stale-cache.js";
import { suite } from "../../support/suite.js";
import { adds, late, stale } from "./errors.js";

suite("suggestions, and resets that come late", rule, {
  valid: [
    {
      name: "a reset before the listeners",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; this.bus.emit("add"); }
        }
      `,
    },
    {
      name: "listeners before the change",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.bus.emit("adding"); this.#all.push(n); this.#top = undefined; }
        }
      `,
    },
    {
      name: "a call that tells nobody",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.store.save(); this.#top = undefined; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a line of its own, after a comment",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop() {
            [|this.#all.pop()|]; // the last
          }
        }
      `,
      errors: [
        stale(
          "#all",
          "top",
          "#top",
          4,
          adds(
            "this.#top = undefined",
            `
            class Cart {
              #all = [1];
              #top;
              get top() { return (this.#top ??= Math.max(...this.#all)); }
              add(n) { this.#all.push(n); this.#top = undefined; }
              drop() {
                this.#all.pop(); // the last
                this.#top = undefined;
              }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "before a return",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop() { return [|this.#all.pop()|]; }
        }
      `,
      errors: [
        stale(
          "#all",
          "top",
          "#top",
          4,
          adds(
            "this.#top = undefined",
            `
            class Cart {
              #all = [1];
              #top;
              get top() { return (this.#top ??= Math.max(...this.#all)); }
              add(n) { this.#all.push(n); this.#top = undefined; }
              drop() { this.#top = undefined; return this.#all.pop(); }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "braces for a lone statement",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop(isSure) { if (isSure) [|this.#all.pop()|]; }
        }
      `,
      errors: [
        stale(
          "#all",
          "top",
          "#top",
          4,
          adds(
            "this.#top = undefined",
            `
            class Cart {
              #all = [1];
              #top;
              get top() { return (this.#top ??= Math.max(...this.#all)); }
              add(n) { this.#all.push(n); this.#top = undefined; }
              drop(isSure) { if (isSure) { this.#all.pop(); this.#top = undefined; } }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "the helper that the others call",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          #forget() { this.#top = undefined; }
          add(n) { this.#all.push(n); this.#forget(); }
          drop() { [|this.#all.pop()|]; }
        }
      `,
      errors: [
        stale(
          "#all",
          "top",
          "#top",
          4,
          adds(
            "this.#forget()",
            `
            class Cart {
              #all = [1];
              #top;
              get top() { return (this.#top ??= Math.max(...this.#all)); }
              #forget() { this.#top = undefined; }
              add(n) { this.#all.push(n); this.#forget(); }
              drop() { this.#all.pop(); this.#forget(); }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "none where the others update the cache",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          only(n) { this.#all = [n]; this.#top = n; }
          drop() { [|this.#all.pop()|]; }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "none where the others store a result",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          empty() { this.#all = [5]; this.#top = 5; }
          drop() { [|this.#all.pop()|]; }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "none where the others' helper does more",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          #changed() { this.#top = undefined; this.bus.emit("added"); }
          add(n) { this.#all.push(n); this.#changed(); }
          drop() { [|this.#all.pop()|]; }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "a reset that moves before the listeners",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) {
            this.#all.push(n);
            this.bus.emit("add");
            // Forget it.
            [|this.#top = undefined|];
          }
        }
      `,
      errors: [
        late(
          "#all",
          "top",
          "this.bus.emit",
          `
            class Cart {
              #all = [1];
              #top;
              get top() { return (this.#top ??= Math.max(...this.#all)); }
              add(n) {
                this.#all.push(n);
                // Forget it.
                this.#top = undefined;
                this.bus.emit("add");
              }
            }
          `,
        ),
      ],
    },
    {
      name: "no move into a branch",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); if (n) this.bus.emit("add"); [|this.#top = undefined|]; }
        }
      `,
      errors: [late("#all", "top", "this.bus.emit")],
    },
  ],
});
