import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { imported, report } from "./cases.js";

suite("resets and peeks", rule, {
  invalid: [
    {
      name: "a reset",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          forget() { this.#socket = undefined; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          forget() { this.#socket.reset(); }
        }
      `),
      ),
    },
    {
      name: "a reset that is all of a callback",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          later() { defer(() => (this.#socket = undefined)); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          later() { defer(() => this.#socket.reset()); }
        }
      `),
      ),
    },
    {
      name: "a reset in a chain of assignments",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          name?: string;
          forget() {
            this.name = this.#socket = undefined;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          name?: string;
          forget() {
            this.#socket.reset();
            this.name = undefined;
          }
        }
      `),
      ),
    },
    {
      name: "an optional call does not create the value",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          close() { this.#socket?.end(); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          close() { this.#socket.peek()?.end(); }
        }
      `),
      ),
    },
    {
      name: "a read under a test of presence",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          close() { if (this.#socket) this.#socket.end(); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          close() { if (this.#socket.peek()) this.#socket.value.end(); }
        }
      `),
      ),
    },
    {
      name: "a tested read on another instance",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          take(other: Client): Socket { return other.#socket ? other.#socket : connect(); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          take(other: Client): Socket { return other.#socket.peek() ? other.#socket.value : connect(); }
        }
      `),
      ),
    },
    {
      name: "a read in a callback may come after a reset",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() { return (this.#socket ??= connect()); }
          log() { if (this.#socket) defer(() => emit("open", this.#socket)); }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          log() { if (this.#socket.peek()) defer(() => emit("open", this.#socket.peek())); }
        }
      `),
      ),
    },
    {
      name: "a comparison with `null`",
      code: `
        export class Client {
          #socket: Socket | null = null;
          get [|socket|]() { return (this.#socket ??= connect()); }
          isOpen() { return this.#socket !== null; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          isOpen() { return this.#socket.peek() !== undefined; }
        }
      `),
      ),
    },
    {
      name: "a `null` that is handed out",
      code: `
        export class Client {
          #socket: Socket | null = null;
          get [|socket|]() { return (this.#socket ??= connect()); }
          current(): Socket | null { return this.#socket; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          current(): Socket | null { return this.#socket.peek() ?? null; }
        }
      `),
      ),
    },
    {
      name: "a `null` that `&&` passes on",
      code: `
        export class Client {
          #socket: Socket | null = null;
          get [|socket|]() { return (this.#socket ??= connect()); }
          wait(): number | null { return this.#socket && this.#socket.timeout; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => connect());
          get socket() { return this.#socket.value; }
          wait(): number | null { return (this.#socket.peek() ?? null) && this.#socket.value.timeout; }
        }
      `),
      ),
    },
  ],
});
