import rule from "../../../rules/no-broken-change-guard.js";
import { suite } from "../../support/suite.js";

suite("a comparison with another property", rule, {
  valid: [
    {
      name: "a constraint that throws",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if (next === this.#tilt) throw new Error("same"); this.#zoom = next; }
        }
      `,
    },
    {
      name: "a constraint that warns",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if (next === this.#tilt) { warn("same"); return; } this.#zoom = next; }
        }
      `,
    },
    {
      name: "a constraint beside the test for a change",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if (next === this.#zoom || next === this.#tilt) return; this.#zoom = next; }
        }
      `,
    },
    {
      name: "two setters that keep clear of each other",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          set tilt(next) { if (next !== this.#zoom) this.#tilt = next; }
          set zoom(next) { if (next !== this.#tilt) this.#zoom = next; }
        }
      `,
    },
    {
      name: "a class whose setters test for no change",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          set tilt(next) { this.#tilt = next; }
          set zoom(next) { if (next !== this.#tilt) this.#zoom = next; }
        }
      `,
    },
    {
      name: "a value that is replaced",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if (next === this.#tilt) next = 1; this.#zoom = next; }
        }
      `,
    },
    {
      name: "work of its own where the two differ",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { this.#zoom = next; if (next !== this.#tilt) align(); }
        }
      `,
    },
    {
      name: "a goal that becomes the other's value",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if (next !== this.#tilt) this.#zoom = next; }
          arrive() { this.#tilt = this.#zoom; }
        }
      `,
    },
    {
      name: "a getter that falls back on the other",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          get zoom() { return this.#zoom ?? this.#tilt; }
          set zoom(next) { if (next !== this.#tilt) this.#zoom = next; }
        }
      `,
    },
    {
      name: "a setter on the wrong field, which another rule reports",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          get zoom() { return this.#zoom; }
          set zoom(next) { if (next !== this.#zoom) this.#tilt = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "the other's field",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if ([|next === this.#tilt|]) return; this.#zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "otherProperty",
          data: { property: "zoom", other: "tilt" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  #zoom = 1;
                  #tilt = 0;
                  get tilt() { return this.#tilt; }
                  set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
                  set zoom(next) { if (next === this.#zoom) return; this.#zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "the other's getter",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          get tilt() { return this.#tilt; }
          set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
          set zoom(next) { if ([|this.tilt !== next|]) { this.#zoom = next; redraw(); } }
        }
      `,
      errors: [
        {
          messageId: "otherProperty",
          data: { property: "zoom", other: "tilt" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  #zoom = 1;
                  #tilt = 0;
                  get tilt() { return this.#tilt; }
                  set tilt(next) { if (next !== this.#tilt) this.#tilt = next; }
                  set zoom(next) { if (this.#zoom !== next) { this.#zoom = next; redraw(); } }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a test that guards only the effects",
      code: `
        class Lens {
          #zoom = 1;
          #tilt = 0;
          set tilt(next) { if (next !== this.#tilt) redraw(); this.#tilt = next; }
          set zoom(next) { if ([|next !== this.#tilt|]) redraw(); this.#zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "otherProperty",
          data: { property: "zoom", other: "tilt" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  #zoom = 1;
                  #tilt = 0;
                  set tilt(next) { if (next !== this.#tilt) redraw(); this.#tilt = next; }
                  set zoom(next) { if (next !== this.#zoom) redraw(); this.#zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "parts of another object",
      code: `
        class Lens {
          data = load();
          set tilt(next) { if (next !== this.data.tilt) this.data.tilt = next; }
          set zoom(next) { if ([|next === this.data.tilt|]) return; this.data.zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "otherProperty",
          data: { property: "zoom", other: "tilt" },
          suggestions: [
            {
              messageId: "compareWithOld",
              data: { property: "zoom" },
              output: `
                class Lens {
                  data = load();
                  set tilt(next) { if (next !== this.data.tilt) this.data.tilt = next; }
                  set zoom(next) { if (next === this.data.zoom) return; this.data.zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
