import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { imported, report } from "./cases.js";

suite("the field and its type", rule, {
  invalid: [
    {
      name: "a static field",
      code: `
        export class Client {
          private static _shared: Client | null = null;
          static get [|shared|](): Client { return (Client._shared ??= new Client()); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          private static readonly _shared = new Lazy((): Client => new Client());
          static get shared(): Client { return Client._shared.value; }
        }
      `),
        { property: "shared", field: "_shared" },
      ),
    },
    {
      name: "a field that the constructor assigns",
      code: `
        export class Client {
          constructor() {
            this._socket = null;
          }
          get [|socket|]() { return (this._socket ??= connect()); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          constructor() {
            this._socket = new Lazy(() => connect());
          }
          get socket() { return this._socket.value; }
        }
      `),
        { field: "_socket" },
      ),
      hosts: ["espree"],
    },
    {
      name: "a field that only the getter assigns is declared",
      code: `
        export class Client {
          /** The connection. */
          get [|socket|]() { return (this._socket ??= connect()); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          _socket = new Lazy(() => connect());

          /** The connection. */
          get socket() { return this._socket.value; }
        }
      `),
        { field: "_socket" },
      ),
      hosts: ["espree"],
    },
    {
      name: "the constructor's placeholder goes",
      code: `
        export class Client {
          #socket: Socket | null;
          constructor() {
            this.#socket = null;
            redraw();
          }
          get [|socket|]() { return (this.#socket ??= connect()); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          constructor() {
            redraw();
          }
          get socket() { return this.#socket.value; }
        }
      `),
      ),
    },
    {
      name: "a flag goes, and lowering it resets",
      code: `
        export class Client {
          #measured = false;
          #sizes: number[] = [];
          get [|sizes|]() {
            if (!this.#measured) {
              this.#sizes = [measure()];
              this.#measured = true;
            }
            return this.#sizes;
          }
          forget() {
            this.#measured = false;
            this.#sizes = [];
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #sizes = new Lazy((): number[] => [measure()]);
          get sizes() {
            return this.#sizes.value;
          }
          forget() {
            this.#sizes.reset();
          }
        }
      `),
        { property: "sizes", field: "#sizes" },
      ),
    },
    {
      name: "a flag that the constructor assigns goes too",
      code: `
        export class Client {
          constructor() {
            this._measured = false;
            this._size = 0;
          }
          get [|size|]() {
            if (this._measured) return this._size;
            this._size = measure();
            this._measured = true;
            return this._size;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          constructor() {
            this._size = new Lazy(() => measure());
          }
          get size() {
            return this._size.value;
          }
        }
      `),
        { property: "size", field: "_size" },
      ),
      hosts: ["espree"],
    },
    {
      name: "`null` stays in the type where it is a result",
      code: `
        export class Client {
          #socket?: Socket | null;
          get [|socket|]() {
            if (this.#socket === undefined) this.#socket = measure() ? connect() : null;
            return this.#socket;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket | null => measure() ? connect() : null);
          get socket() {
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "`false` leaves the type where it is the sentinel",
      code: `
        export class Client {
          #socket: Socket | false = false;
          get [|socket|]() { return (this.#socket ||= connect()); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
        }
      `),
      ),
    },
    {
      name: "an alias loses its `undefined`",
      code: `
        type Slot = Socket | undefined;
        export class Client {
          #socket: Slot;
          get [|socket|]() { return (this.#socket ??= connect()); }
        }
      `,
      errors: report(
        imported(`
        type Slot = Socket | undefined;
        export class Client {
          readonly #socket = new Lazy((): NonNullable<Slot> => connect());
          get socket() { return this.#socket.value; }
        }
      `),
      ),
    },
    {
      name: "an assertion that the value needs stays",
      code: `
        export class Client {
          pool: Socket[] = [];
          #socket?: Socket | null;
          get [|socket|](): Socket { if (this.#socket === undefined) this.#socket = this.pool.pop() ?? null; return this.#socket!; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          pool: Socket[] = [];
          readonly #socket = new Lazy((): Socket | null | undefined => this.pool.pop() ?? null);
          get socket(): Socket { return this.#socket.value!; }
        }
      `),
      ),
    },
    {
      name: "an object literal is put in parentheses",
      code: `
        export class Client {
          #size?: { width: number };
          get [|size|]() { return (this.#size ??= { width: 1 }); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #size = new Lazy((): { width: number } => ({ width: 1 }));
          get size() { return this.#size.value; }
        }
      `),
        { property: "size", field: "#size" },
      ),
    },
  ],
});
