import rule from "../../../rules/no-stale-cache.js";
import { suite } from "../../support/suite.js";
import { stale } from "./errors.js";

suite("kinds of cache", rule, {
  valid: [
    {
      name: "a getter that keeps nothing",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { this.#area = this.#r * 3; return this.#area; }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a guard that watches the input",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.seen !== this.#r) { this.#area = this.#r * 3; this.seen = this.#r; } return this.#area; }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a field that each read takes afresh",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { this.#area ??= measure(); return this.#area * this.#r; }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a field that only a later callback reads",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { return (this.#area ??= () => this.#r * 3); }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a field that is only logged",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (!this.#area) { console.log(this.#r); this.#area = measure(); } return this.#area; }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a cache that expires",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (Date.now() > this.until) { this.#area = this.#r * 3; this.until = Date.now() + 9; } return this.#area; }
          set r(r) { this.#r = r; }
        }
      `,
    },
    {
      name: "a version that the setter moves on",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.seen !== this.version) { this.#area = this.#r * 3; this.seen = this.version; } return this.#area; }
          set r(r) { this.#r = r; this.version++; }
        }
      `,
    },
    {
      name: "a field without which the getter keeps its last result",
      code: `
        class Tag {
          get size() { if (!this.dirty || !this._page) return this.kept; this.kept = this._page.zoom; this.dirty = false; return this.kept; }
          set page(page) { this._page = page; }
        }
      `,
    },
    {
      name: "the right bit",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.flags & 1) { this.#area = this.#r * 3; this.flags &= ~1; } return this.#area; }
          set r(r) { this.#r = r; this.flags |= 3; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a nullish assignment",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { return (this.#area ??= this.#r * this.#r); }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "a write on each read",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { this.#area = this.#area || this.#r * 3; return this.#area; }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "an early return",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.#area !== undefined) return this.#area; const r = this.#r; return (this.#area = r * r); }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "a helper with the guard",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { this.#update(); return this.#area; }
          #update() { if (!this.dirty) return; this.#area = this.#r * 3; this.dirty = false; }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "an input that is read before the guard",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { const r = this.#r; if (r < 0) return 0; return (this.#area ??= r * r); }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "an input behind a getter",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { return (this.#area ??= this.r * 3); }
          get r() { return this.#r; }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "a version that the setter leaves",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.seen !== this.version) { this.#area = this.#r * 3; this.seen = this.version; } return this.#area; }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "the wrong bit",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { if (this.flags & 1) { this.#area = this.#r * 3; this.flags &= ~1; } return this.#area; }
          set r(r) { [|this.#r = r|]; this.flags |= 2; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "a refresh with more branches than are kept apart",
      code: `
        class Disc {
          #r = 1;
          #area;
          get area() { this.#update(); return this.#area; }
          #update() {
            const k = (this.a ? 1 : 2) + (this.b ? 1 : 2) + (this.c ? 1 : 2);
            if (this.dirty) { this.#area = k * this.#r * (this.d ? 1 : 2); this.dirty = false; }
          }
          set r(r) { [|this.#r = r|]; }
        }
      `,
      errors: [stale("#r", "area", "#area", 4)],
    },
    {
      name: "a getter of a base class",
      code: `
        class Shape { r = 1; get area() { return (this.kept ??= this.r * 3); } }
        class Disc extends Shape { set size(size) { [|this.r = size|]; } }
      `,
      errors: [stale("r", "area", "kept", 1)],
    },
    {
      name: "a getter of a base class in another file",
      hosts: ["typed"],
      files: {
        "shape.ts":
          "export class Shape { r = 1; kept?: number; get area() { return (this.kept ??= this.r * 3); } }",
      },
      code: `import { Shape } from "./shape.js"; export class Disc extends Shape { set size(size: number) { [|this.r = size|]; } }`,
      errors: [{ message: /`area` \(shape.ts, line 1\)/ }],
    },
    {
      name: "an object literal",
      code: `const disc = { _r: 1, _area: null, get area() { return (this._area ??= this._r * 3); }, set r(r) { [|this._r = r|]; } };`,
      errors: [stale("_r", "area", "_area", 1)],
    },
  ],
});
