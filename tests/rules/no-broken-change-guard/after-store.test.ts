import rule from "../../../rules/no-broken-change-guard.js";
import { suite } from "../../support/suite.js";

suite("a test after the store", rule, {
  valid: [
    {
      name: "a test before it",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next === this.#zoom) return; this.#zoom = next; redraw(); }
        }
      `,
    },
    {
      name: "the old value in a local",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { const old = this.#zoom; this.#zoom = next; if (old !== next) redraw(); }
        }
      `,
    },
    {
      name: "a test of whether it was converted",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = Math.round(next); if (next !== this.#zoom) redraw(); }
        }
      `,
    },
    {
      name: "a store on only some ways",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next > 0) this.#zoom = next; if (next !== this.#zoom) redraw(); }
        }
      `,
    },
    {
      name: "a test of whether a listener has set it again",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next; emit("zoom"); if (next === this.#zoom) redraw(); }
        }
      `,
    },
    {
      name: "a test after a wait",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next; defer(() => { if (next === this.#zoom) redraw(); }); }
        }
      `,
    },
    {
      name: "a place of another object, which may convert",
      code: `
        class Lens {
          #zoom = 1;
          #input = find();
          set zoom(next) { this.#input.value = next; if (this.#input.value !== next) redraw(); }
        }
      `,
    },
    {
      name: "a helper that has other callers",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next; this.mark(next); }
          mark(step) { if (step === this.#zoom) redraw(); }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "an early return",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) {
            this.#zoom = next;
            if ([|next === this.#zoom|]) return;
            redraw();
          }
        }
      `,
      errors: [
        {
          messageId: "afterStore",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) {
                    const previous = this.#zoom;
                    this.#zoom = next;
                    if (next === previous) return;
                    redraw();
                  }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a converted value, through the getter",
      code: `
        class Lens {
          #zoom = 1;
          get zoom() { return this.#zoom; }
          set zoom(next) { next = Math.round(next); this.#zoom = next; if ([|this.zoom !== next|]) redraw(); }
        }
      `,
      errors: [
        {
          messageId: "afterStore",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  #zoom = 1;
                  get zoom() { return this.#zoom; }
                  set zoom(next) { next = Math.round(next); const previous = this.#zoom; this.#zoom = next; if (previous !== next) redraw(); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an old value that is read too late",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next; const old = this.#zoom; if ([|old !== next|]) redraw(); }
        }
      `,
      errors: [{ messageId: "afterStore", data: { property: "zoom" } }],
    },
    {
      name: "a helper of this setter alone",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next; this.#apply(next); }
          #apply(zoom) { if ([|zoom !== this.#zoom|]) redraw(); }
        }
      `,
      errors: [{ messageId: "afterStore", data: { property: "zoom" } }],
    },
  ],
});
