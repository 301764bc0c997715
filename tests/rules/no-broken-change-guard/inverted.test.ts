import rule from "../../../rules/no-broken-change-guard.js";
import { suite } from "../../support/suite.js";

suite("an inverted test", rule, {
  valid: [
    {
      name: "a store where the value differs",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next !== this.#zoom) this.#zoom = next; }
        }
      `,
    },
    {
      name: "a field that holds the opposite",
      code: `
        class Lens {
          #isShut = true;
          set isOpen(next) { if (next === this.#isShut) { this.#isShut = !next; redraw(); } }
        }
      `,
    },
    {
      name: "work for a repeated value",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next === this.#zoom) emit("unchanged"); this.#zoom = next; }
        }
      `,
    },
    {
      name: "a toggle",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.#zoom = next === this.#zoom ? 1 : next; }
        }
      `,
    },
    {
      name: "a change that is refused only while locked",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (this.locked && next !== this.#zoom) return; this.#zoom = next; }
        }
      `,
    },
    {
      name: "a change that is an error",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next !== this.#zoom) throw new Error("fixed"); this.#zoom = next; }
        }
      `,
    },
    {
      name: "a store before the test, in a helper with many ways",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { this.put(next); }
          put(next) {
            const old = this.#zoom;
            const zoom = !next ? next : next instanceof Ratio ? next.clone() : new Ratio(next);
            this.#zoom = zoom;
            if (old === zoom || (old instanceof Ratio && zoom instanceof Ratio && old.equals(zoom))) return;
            redraw();
          }
        }
      `,
    },
    {
      name: "a change that takes another route",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (next == this.#zoom) this.#zoom = next; else animate(next); }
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
          set zoom(next) { if ([|next !== this.#zoom|]) return; this.#zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { if (next === this.#zoom) return; this.#zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a block",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if ([|this.#zoom == next|]) { this.#zoom = next; redraw(); } }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { if (this.#zoom != next) { this.#zoom = next; redraw(); } }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "news of a change where there is none",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { const old = this.#zoom; this.#zoom = next; if ([|old === next|]) emit("change"); }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { const old = this.#zoom; this.#zoom = next; if (old !== next) emit("change"); }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "`Object.is`",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if (![|Object.is(next, this.#zoom)|]) return; this.#zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { if (Object.is(next, this.#zoom)) return; this.#zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a method `equals`",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if ([|next.equals(this.#zoom)|]) this.#zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { if (!next.equals(this.#zoom)) this.#zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a helper that compares",
      code: `
        class Lens {
          #zoom = 1;
          set zoom(next) { if ([|this.differs(next)|]) return; this.#zoom = next; }
          differs(zoom) { return zoom !== this.#zoom; }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  #zoom = 1;
                  set zoom(next) { if (!this.differs(next)) return; this.#zoom = next; }
                  differs(zoom) { return zoom !== this.#zoom; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "a part of another object",
      code: `
        class Lens {
          data = load();
          set zoom(next) { if ([|this.data.zoom !== next|]) return; this.data.zoom = next; }
        }
      `,
      errors: [
        {
          messageId: "inverted",
          data: { property: "zoom" },
          suggestions: [
            {
              messageId: "turnAround",
              output: `
                class Lens {
                  data = load();
                  set zoom(next) { if (this.data.zoom === next) return; this.data.zoom = next; }
                }
              `,
            },
          ],
        },
      ],
    },
  ],
});
