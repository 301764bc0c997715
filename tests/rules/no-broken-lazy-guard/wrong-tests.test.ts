import rule from "../../../rules/no-broken-lazy-guard.js";
import { suite } from "../../support/suite.js";
import { broken, sound } from "./cases.js";

const SOCKET = { property: "socket", field: "#socket" };
const INVERTED = { messageId: "inverted", data: SOCKET };

suite("an inverted test", rule, {
  valid: [
    ...sound({
      "the right way round": `#socket; get socket() { if (!this.#socket) this.#socket = connect(); return this.#socket; }`,
      "a getter that renews what other code opened": `#socket; get socket() { if (this.#socket) this.#socket = connect(); return this.#socket; } open() { this.#socket = connect(); }`,
      "a value made from the old one": `#name; get name() { if (this.#name) this.#name = this.#name.trim(); return this.#name; }`,
    }),
  ],
  invalid: [
    broken(
      "a truthiness test",
      `#socket; get socket() { if ([|this.#socket|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...INVERTED,
        code: "!this.#socket",
        repaired: `#socket; get socket() { if (!this.#socket) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "a comparison",
      `#socket = null; get socket() { if ([|this.#socket !== null|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...INVERTED,
        code: "this.#socket === null",
        repaired: `#socket = null; get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "an early return",
      `#socket?: Socket; get socket() { if ([|!this.#socket|]) return this.#socket; return (this.#socket = connect()); }`,
      {
        ...INVERTED,
        code: "this.#socket",
        repaired: `#socket?: Socket; get socket() { if (this.#socket) return this.#socket; return (this.#socket = connect()); }`,
      },
    ),
    broken(
      "`&&` for `??`",
      `#socket?: Socket; get socket() { return [|this.#socket|] && (this.#socket = connect()); }`,
      {
        ...INVERTED,
        code: "??",
        repaired: `#socket?: Socket; get socket() { return this.#socket ?? (this.#socket = connect()); }`,
      },
    ),
    broken(
      "the repair allows for a zero",
      `#rows?: number; get rows() { if ([|this.#rows|]) this.#rows = measure(); return this.#rows; }`,
      {
        messageId: "inverted",
        data: { property: "rows", field: "#rows" },
        code: "this.#rows === undefined",
        repaired: `#rows?: number; get rows() { if (this.#rows === undefined) this.#rows = measure(); return this.#rows; }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "a flag",
      `#open = false; #socket; get socket() { if ([|this.#open|]) { this.#socket = connect(); this.#open = true; } return this.#socket; }`,
      {
        ...INVERTED,
        code: "!this.#open",
        repaired: `#open = false; #socket; get socket() { if (!this.#open) { this.#socket = connect(); this.#open = true; } return this.#socket; }`,
      },
    ),
  ],
});

const WRONG_FIELD = {
  messageId: "wrongField",
  data: { ...SOCKET, tested: "#spare", value: "spare" },
};
const SPARE = `#spare; get spare() { return (this.#spare ??= connect()); }`;

suite("a test of another property's field", rule, {
  valid: [
    ...sound({
      "two values that are made together": `${SPARE} #socket; get socket() { if (!this.#spare) { this.#spare = connect(); this.#socket = connect(); } return this.#socket; }`,
      "a property that is not lazy": `#paused = false; get paused() { return this.#paused; } #socket; get socket() { if (!this.#paused) this.#socket = connect(); return this.#socket; }`,
    }),
  ],
  invalid: [
    broken(
      "an `if`",
      `${SPARE} #socket; get socket() { if ([|!this.#spare|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...WRONG_FIELD,
        code: "!this.#socket",
        repaired: `${SPARE} #socket; get socket() { if (!this.#socket) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "the repair uses this field's sentinel",
      `${SPARE} #socket = null; get socket() { if ([|this.#spare === undefined|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...WRONG_FIELD,
        code: "this.#socket === null",
        repaired: `${SPARE} #socket = null; get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "`??`",
      `${SPARE} #socket; get socket() { return [|this.#spare|] ?? (this.#socket = connect()); }`,
      {
        ...WRONG_FIELD,
        code: "this.#socket",
        repaired: `${SPARE} #socket; get socket() { return this.#socket ?? (this.#socket = connect()); }`,
      },
    ),
  ],
});

const startsAs = (value) => ({ messageId: "wrongSentinel", data: { ...SOCKET, value } });

suite("the wrong sentinel", rule, {
  valid: [
    ...sound({
      "a loose comparison": `#socket; get socket() { if (this.#socket == null) this.#socket = connect(); return this.#socket; }`,
      "a second test, which the first has seen to": `#socket; #view; get view() { if (this.#socket === undefined) { if (!this.isOpen) return null; this.#socket = []; } if (!this.#view) { if (!this.#socket) this.#socket = []; this.#view = wrap(this.#socket); } return this.#view; }`,
      "a constructor that stores the sentinel": `#socket; constructor() { this.#socket = null; } get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
      "a helper of the constructor that stores it": `#socket; constructor() { this.reset(); } reset() { this.#socket = null; } get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
      "a method that arms the getter": `#socket; get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; } start() { this.#socket = null; }`,
      "`null` for none and `undefined` for stale": `#socket = null; get socket() { if (this.#socket === undefined) this.#socket = connect(); return this.#socket; } invalidate() { this.#socket = undefined; }`,
      "a field that is defined by its name": `constructor() { Object.defineProperty(this, "_socket", { value: null, writable: true }); } get socket() { if (this._socket === null) this._socket = connect(); return this._socket; }`,
      "a field that others can set": `socket_; get socket() { if (this.socket_ === null) this.socket_ = connect(); return this.socket_; }`,
    }),
    {
      name: "a static that is set after the class",
      code: `export class Sheet { static get blank() { if (Sheet._blank === null) Sheet._blank = new Sheet(); return Sheet._blank; } } Sheet._blank = null;`,
    },
  ],
  invalid: [
    broken(
      "`null` on a field that starts `undefined`",
      `#socket; get socket() { if ([|this.#socket === null|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...startsAs("undefined"),
        code: "this.#socket === undefined",
        repaired: `#socket; get socket() { if (this.#socket === undefined) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "`typeof` on a field that starts `null`",
      `#socket: Socket | null = null; get socket() { if ([|typeof this.#socket === "undefined"|]) this.#socket = connect(); return this.#socket; }`,
      {
        ...startsAs("null"),
        code: "this.#socket === null",
        repaired: `#socket: Socket | null = null; get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
      },
    ),
    broken(
      "a reset comes too late for the first read",
      `#socket; get socket() { if ([|this.#socket === null|]) this.#socket = connect(); return this.#socket; } close() { this.#socket = null; }`,
      {
        ...startsAs("undefined"),
        code: "this.#socket == null",
        repaired: `#socket; get socket() { if (this.#socket == null) this.#socket = connect(); return this.#socket; } close() { this.#socket = null; }`,
      },
    ),
  ],
});
