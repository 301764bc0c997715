import rule from "../../../rules/no-stale-cache.js";
import { suite } from "../../support/suite.js";
import { adds, stale } from "./errors.js";

suite("members that change an input", rule, {
  valid: [
    {
      name: "a method, where nothing resets the cache",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          drop() { this.#all.pop(); }
        }
      `,
    },
    {
      name: "a reset before the change",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop() { this.#top = undefined; this.#all.pop(); }
        }
      `,
    },
    {
      name: "a reset only where it is needed",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop() { if (this.#all.pop() > 9) this.#top = undefined; }
        }
      `,
    },
    {
      name: "an update of the cache",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          only(n) { this.#all = [n]; this.#top = n; }
        }
      `,
    },
    {
      name: "a helper whose callers all reset",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          #take() { this.#all.pop(); }
          drop() { this.#take(); this.#top = undefined; }
        }
      `,
    },
    {
      name: "set-up and teardown",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          constructor() { this.#all.push(2); }
          init() { this.#all.push(3); }
          dispose() { this.#all = []; }
        }
      `,
    },
    {
      name: "a listener that resets",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          constructor() { this.bus.on("drop", () => { this.#top = undefined; }); }
          drop() { this.#all.pop(); this.bus.emit("drop"); }
        }
      `,
    },
    {
      name: "a flag that the object's parent raises",
      code: `
        class Box {
          get area() { if (this.dirty) { this.kept = this._r * 3; this.dirty = false; } return this.kept; }
          set r(r) { this._r = r; this.node.invalidate(); }
          layOut() { for (const child of this.children) child.dirty = true; }
        }
      `,
    },
    {
      name: "an unseen base class, which may reset",
      code: `import { Base } from "./base.js"; class Disc extends Base { get area() { return (this.kept ??= this._r * 3); } set r(r) { this._r = r; this.invalidate(); } }`,
    },
    {
      name: "a list that the cached object was given",
      code: `class Menu { #all = [1]; #view; get view() { return (this.#view ??= new View(this.#all)); } set last(n) { this.#all.push(n); } }`,
    },
    {
      name: "a part that the cache does not use",
      code: `class Pen { #style = { width: 1, name: "" }; #size; get size() { return (this.#size ??= this.#style.width * 2); } set name(name) { this.#style.name = name; } }`,
    },
  ],
  invalid: [
    {
      name: "a flag that only a copy gets from outside",
      code: `
        class Box {
          get area() { if (this.dirty) { this.kept = this._r * 3; this.dirty = false; } return this.kept; }
          set r(r) { [|this._r = r|]; this.node.redraw(); }
          clone() { const copy = new Box(); copy.dirty = true; return copy; }
        }
      `,
      errors: [stale("_r", "area", "kept", 2)],
    },
    {
      name: "a part that the cache uses",
      code: `class Pen { #style = { width: 1 }; #size; get size() { return (this.#size ??= this.#style.width * 2); } set width(width) { [|this.#style.width = width|]; } }`,
      errors: [stale("#style", "size", "#size", 1)],
    },
    {
      name: "a method that a setter calls",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          load(all) { [|this.#all = all|]; }
          set all(all) { this.load(all); }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "two changes, which one reset mends",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          set all(all) { [|this.#all.length = 0|]; this.#all.push(...all); }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "an unseen call, where the cache is private",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          set all(all) { [|this.#all = all|]; redraw(this); }
        }
      `,
      errors: [stale("#all", "top", "#top", 4)],
    },
    {
      name: "a change through a local",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          zero() { const all = this.#all; [|all[0] = 0|]; }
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
              zero() { const all = this.#all; all[0] = 0; this.#top = undefined; }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "the one caller of a helper that does not reset",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          #take() { this.#all.pop(); }
          drop() { this.#take(); this.#top = undefined; }
          skip() { [|this.#take()|]; }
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
              #take() { this.#all.pop(); }
              drop() { this.#take(); this.#top = undefined; }
              skip() { this.#take(); this.#top = undefined; }
            }
          `,
          ),
        ),
      ],
    },
    {
      name: "a branch that returns before the reset",
      code: `
        class Cart {
          #all = [1];
          #top;
          get top() { return (this.#top ??= Math.max(...this.#all)); }
          add(n) { this.#all.push(n); this.#top = undefined; }
          drop(isAll) {
            if (isAll) { [|this.#all = []|]; return; }
            this.#all.pop();
            this.#top = undefined;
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
              drop(isAll) {
                if (isAll) { this.#all = []; this.#top = undefined; return; }
                this.#all.pop();
                this.#top = undefined;
              }
            }
          `,
          ),
        ),
      ],
    },
  ],
});
