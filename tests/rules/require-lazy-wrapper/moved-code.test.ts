import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { imported, report } from "./cases.js";

suite("the code that moves into the wrapper", rule, {
  invalid: [
    {
      name: "set-up after the store works on a local",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() {
            if (!this.#socket) {
              this.#socket = connect();
              this.#socket.timeout = 30;
            }
            return this.#socket;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => {
            const socket: Socket = connect();
            socket.timeout = 30;
            return socket;
          });
          get socket() {
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "a local that the value needs comes along",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() {
            if (!this.#socket) {
              const make = connect;
              this.#socket = make();
            }
            return this.#socket;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => {
            const make = connect;
            return make();
          });
          get socket() {
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "a local copy keeps the field's type",
      code: `
        export class Client {
          #ports?: Map<string, number>;
          get [|ports|]() {
            let ports = this.#ports;
            if (!ports) {
              ports = this.#ports = new Map();
              ports.set("http", 80);
            }
            return ports;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #ports = new Lazy((): Map<string, number> => {
            const ports: Map<string, number> = new Map();
            ports.set("http", 80);
            return ports;
          });
          get ports() {
            return this.#ports.value;
          }
        }
      `),
        { property: "ports", field: "#ports" },
      ),
    },
    {
      name: "each branch returns what it stored",
      code: `
        export class Client {
          #socket?: Socket;
          get [|socket|]() {
            if (!this.#socket) {
              try {
                this.#socket = connect();
              } catch {
                this.#socket = new Socket();
              }
            }
            return this.#socket;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #socket = new Lazy((): Socket => {
            try {
              return connect();
            } catch {
              return new Socket();
            }
          });
          get socket() {
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "a precondition stays in the getter",
      code: `
        export class Client {
          closed = false;
          #socket?: Socket;
          get [|socket|]() {
            if (this.closed) throw new Error("closed");
            return (this.#socket ??= connect());
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          closed = false;
          readonly #socket = new Lazy((): Socket => connect());
          get socket() {
            if (this.closed) throw new Error("closed");
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "a getter that shows a part goes on showing it",
      code: `
        export class Client {
          #changed?: Signal<number>;
          get [|changed|]() { return (this.#changed ??= new Signal()).subscribe; }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #changed = new Lazy((): Signal<number> => new Signal());
          get changed() { return this.#changed.value.subscribe; }
        }
      `),
        { property: "changed", field: "#changed" },
      ),
    },
    {
      name: "comments go with the code that they describe",
      code: `
        export class Client {
          /** Opened on demand. */
          #socket?: Socket; // one for each client
          get [|socket|]() {
            // Most clients never get here.
            if (!this.#socket) {
              // May block.
              this.#socket = connect(/* default port */);
            }
            // Shared by all callers.
            return this.#socket;
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          /** Opened on demand. */
          readonly #socket = new Lazy((): Socket => {
            // May block.
            return connect(/* default port */);
          }); // one for each client
          get socket() {
            // Most clients never get here.
            // Shared by all callers.
            return this.#socket.value;
          }
        }
      `),
      ),
    },
    {
      name: "a multi-line string keeps its text",
      code: `
        export class Client {
          #banner?: string;
          get [|banner|]() {
            return (this.#banner ??= \`one
              two\`);
          }
        }
      `,
      errors: report(
        imported(`
        export class Client {
          readonly #banner = new Lazy((): string => \`one
              two\`);
          get banner() {
            return this.#banner.value;
          }
        }
      `),
        { property: "banner", field: "#banner" },
      ),
    },
  ],
});
