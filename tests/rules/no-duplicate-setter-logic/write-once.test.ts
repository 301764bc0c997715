import rule from "../../../rules/no-duplicate-setter-logic.js";
import { suite } from "../../support/suite.js";

suite("write-once setters", rule, {
  valid: [
    {
      name: "one in a file",
      code: `
        class Call {
          #peer;
          set peer(next) { if (this.#peer) throw new Error("set"); this.#peer = next; }
        }
      `,
    },
    {
      name: "setters that do more",
      code: `
        class Call {
          #peer;
          #host;
          set peer(next) { if (this.#peer) throw new Error("set"); this.#peer = next; redraw(); }
          set host(next) { if (this.#host) throw new Error("set"); this.#host = next; redraw(); }
        }
      `,
    },
    {
      name: "setters that test other state",
      code: `
        class Call {
          #peer;
          #host;
          set peer(next) { if (this.ended) throw new Error("ended"); this.#peer = next; }
          set host(next) { if (this.ended) throw new Error("ended"); this.#host = next; }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "in two classes, spelled in two ways",
      hosts: ["untyped", "typed"],
      code: `
        export class Call {
          #peer?: Socket;
          get peer() { return this.#peer; }
          set [|peer|](next) { if (this.#peer) throw new Error("set"); this.#peer = next; }
        }
        export class Room {
          #code?: number;
          set [|code|](next: number) { if (this.#code === undefined) this.#code = next; else throw new Error("set"); }
        }
      `,
      errors: [
        {
          messageId: "writeOnce",
          data: { property: "peer", count: 2 },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Once" },
              output: `
                import { Once } from "eslint-plugin-backing-fields/runtime";

                export class Call {
                  readonly #peer = new Once<Socket | undefined>();
                  get peer() { return this.#peer.value; }
                  set peer(next) { this.#peer.value = next; }
                }
                export class Room {
                  #code?: number;
                  set code(next: number) { if (this.#code === undefined) this.#code = next; else throw new Error("set"); }
                }
              `,
            },
          ],
        },
        {
          messageId: "writeOnce",
          data: { property: "code", count: 2 },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Once" },
              output: `
                import { Once } from "eslint-plugin-backing-fields/runtime";

                export class Call {
                  #peer?: Socket;
                  get peer() { return this.#peer; }
                  set peer(next) { if (this.#peer) throw new Error("set"); this.#peer = next; }
                }
                export class Room {
                  readonly #code = new Once<number | undefined>();
                  set code(next: number) { this.#code.value = next; }
                }
              `,
            },
          ],
        },
      ],
    },
    {
      name: "an assertion",
      hosts: ["espree"],
      code: `
        class Call {
          #peer;
          #host = null;
          set [|peer|](next) { assert(this.#peer === undefined); this.#peer = next; }
          set [|host|](next) { assert(this.#host === null); this.#host = next; }
        }
      `,
      errors: [
        {
          messageId: "writeOnce",
          data: { property: "peer", count: 2 },
          suggestions: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Once" },
              output: `
                import { Once } from "eslint-plugin-backing-fields/runtime";

                class Call {
                  #peer = new Once();
                  #host = null;
                  set peer(next) { this.#peer.value = next; }
                  set host(next) { assert(this.#host === null); this.#host = next; }
                }
              `,
            },
          ],
        },
        { messageId: "writeOnce", data: { property: "host", count: 2 } },
      ],
    },
    {
      name: "no edit where `0` does not count as written",
      hosts: ["untyped", "typed"],
      code: `
        class Call {
          #port?: number;
          #code?: number;
          set [|port|](next: number) { if (this.#port) throw new Error("set"); this.#port = next; }
          set [|code|](next: number) { if (this.#code) throw new Error("set"); this.#code = next; }
        }
      `,
      errors: [
        { messageId: "writeOnce", data: { property: "port", count: 2 } },
        { messageId: "writeOnce", data: { property: "code", count: 2 } },
      ],
    },
    {
      name: "no edit with a separate flag",
      code: `
        class Call {
          #peer;
          #host;
          #hasPeer = false;
          #hasHost = false;
          set [|peer|](next) { if (this.#hasPeer) throw new Error("set"); this.#hasPeer = true; this.#peer = next; }
          set [|host|](next) { if (this.#hasHost) throw new Error("set"); this.#hasHost = true; this.#host = next; }
        }
      `,
      errors: [
        { messageId: "writeOnce", data: { property: "peer", count: 2 } },
        { messageId: "writeOnce", data: { property: "host", count: 2 } },
      ],
    },
    {
      name: "no edit where the field is called with `this`",
      code: `
        class Call {
          #onEnd;
          #onRing;
          set [|onEnd|](next) { if (this.#onEnd !== undefined) throw new Error("set"); this.#onEnd = next; }
          set [|onRing|](next) { if (this.#onRing !== undefined) throw new Error("set"); this.#onRing = next; }
          dial() { this.#onRing(); this.#onEnd(); }
        }
      `,
      errors: [
        { messageId: "writeOnce", data: { property: "onEnd", count: 2 } },
        { messageId: "writeOnce", data: { property: "onRing", count: 2 } },
      ],
    },
  ],
});
