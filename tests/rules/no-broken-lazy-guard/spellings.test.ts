import rule from "../../../rules/no-broken-lazy-guard.js";
import { suite } from "../../support/suite.js";
import { broken, sound } from "./cases.js";

const INVERTED = { messageId: "inverted", data: { property: "socket", field: "#socket" } };
const neverSet = (tested) => ({ messageId: "flagNeverSet", data: { property: "rows", tested } });

suite("a guard in another spelling", rule, {
  valid: sound({
    "a test in a helper": `#socket; #isOpen() { return this.#socket !== undefined; } get socket() { if (!this.#isOpen()) this.#socket = connect(); return this.#socket; }`,
    "a store in a helper": `#socket; #open() { this.#socket = connect(); } get socket() { if (!this.#socket) this.#open(); return this.#socket; }`,
    "a method that others call to open it too": `#socket; open() { this.#socket = connect(); } get socket() { if (this.#socket) this.open(); return this.#socket; }`,
    "a value that is renewed once it has expired": `#socket; get socket() { if (this.#socket && this.#socket.expired) this.#socket = connect(); return this.#socket; }`,
    "a sentinel of its own": `#rows = -1; get rows() { if (this.#rows === -1) this.#rows = measure(); return this.#rows; }`,
  }),
  invalid: [
    broken(
      "a test in a helper",
      `#socket; #isOpen() { return this.#socket !== undefined; } get socket() { if ([|this.#isOpen()|]) this.#socket = connect(); return this.#socket; }`,
      INVERTED,
    ),
    broken(
      "a guard in a helper",
      `#socket; #open() { if ([|this.#socket|]) this.#socket = connect(); } get socket() { this.#open(); return this.#socket; }`,
      INVERTED,
    ),
    broken(
      "a test in a local",
      `#socket; get socket() { const isOpen = this.#socket !== undefined; if ([|isOpen|]) this.#socket = connect(); return this.#socket; }`,
      INVERTED,
    ),
    broken(
      "a second condition",
      `#socket; online = true; get socket() { if ([|this.#socket|] && this.online) this.#socket = connect(); return this.#socket; }`,
      INVERTED,
    ),
    broken(
      "a getter that shows a part",
      `#socket = null; get timeout() { if ([|this.#socket !== null|]) this.#socket = connect(); return this.#socket.timeout; }`,
      {
        messageId: "inverted",
        data: { property: "timeout", field: "#socket" },
        code: "this.#socket === null",
        repaired: `#socket = null; get timeout() { if (this.#socket === null) this.#socket = connect(); return this.#socket.timeout; }`,
      },
    ),
    {
      name: "a guard in a base class",
      code: `class Base { _socket = null; _open() { if ([|this._socket === undefined|]) this._socket = connect(); } } export class Sheet extends Base { get socket() { this._open(); return this._socket; } }`,
      errors: [
        {
          messageId: "wrongSentinel",
          data: { property: "socket", field: "_socket", value: "null" },
        },
      ],
      hosts: ["espree"],
    },
  ],
});

const ROWS = `#rows = []; touch() { this.#dirty = true; }`;
const BITS = `#rows = []; #flags = 1; touch() { this.#flags |= 1; } hide() { this.#flags |= 2; }`;

suite("a dirty flag", rule, {
  valid: sound({
    "the getter clears it": `#dirty = true; ${ROWS} get rows() { if (!this.#dirty) return this.#rows; this.#rows.sort(); this.#dirty = false; return this.#rows; }`,
    "a helper clears it": `#dirty = true; ${ROWS} #sort() { this.#rows.sort(); this.#dirty = false; } get rows() { if (this.#dirty) this.#sort(); return this.#rows; }`,
    "the end of a frame clears it": `#dirty = true; ${ROWS} get rows() { if (this.#dirty) this.#rows.sort(); return this.#rows; } endFrame() { this.#dirty = false; }`,
    "a callback clears it": `#dirty = true; ${ROWS} get rows() { if (this.#dirty) { this.#rows.sort(); defer(() => { this.#dirty = false; }); } return this.#rows; }`,
    "its bit is cleared": `${BITS} get rows() { if (this.#flags & 1) { this.#rows.sort(); this.#flags &= ~1; } return this.#rows; }`,
    "a mode that is switched on for good": `#live = false; #rows = 0; follow() { this.#live = true; } get rows() { if (this.#live) this.#rows = measure(); return this.#rows; }`,
    "a state that only sounds like one": `#invalid = false; #text; fail() { this.#invalid = true; } get text() { if (this.#invalid) this.#text = String(measure()); return this.#text; }`,
    "a switch beside the real guard": `#enabled = true; #socket; get socket() { if (this.#enabled && !this.#socket) this.#socket = connect(); return this.#socket; }`,
  }),
  invalid: [
    broken(
      "never cleared after a change in place",
      `#dirty = true; ${ROWS} get rows() { if ([|!this.#dirty|]) return this.#rows; this.#rows.sort(); return this.#rows; }`,
      neverSet("#dirty"),
    ),
    broken(
      "never cleared once it is raised",
      `#dirty = false; ${ROWS} #sort() { this.#rows.sort(); } get rows() { if ([|this.#dirty|]) this.#sort(); return this.#rows; }`,
      neverSet("#dirty"),
    ),
    broken(
      "the wrong bit is cleared",
      `${BITS} get rows() { if ([|this.#flags & 1|]) { this.#rows.sort(); this.#flags &= ~2; } return this.#rows; }`,
      neverSet("#flags"),
    ),
    broken(
      "tested the wrong way round",
      `#dirty = false; ${ROWS} get rows() { if ([|!this.#dirty|]) { this.#rows.sort(); this.#dirty = false; } return this.#rows; }`,
      { messageId: "inverted", data: { property: "rows", field: "#rows" } },
    ),
  ],
});

suite("a number that needs no types", rule, {
  valid: sound({
    "a random number": `#seed; get seed() { return (this.#seed ||= Math.floor(Math.random() * 1e9)); }`,
    "an id from a counter": `static next = 1; #id; get id() { return (this.#id ||= Sheet.next++); }`,
    "the time": `#opened; get opened() { return (this.#opened ||= +new Date()); }`,
    "one more than a count": `#pages; get pages() { return (this.#pages ||= Math.floor(measure()) + 1); }`,
    "a power of two": `#size; get size() { return (this.#size ||= 2 ** measure()); }`,
  }),
  invalid: [
    "measure() * 3",
    "Math.round(measure())",
    "this.lines.length",
    "this.lines.indexOf(1)",
  ].map((value) =>
    broken(value, `lines = []; #rows; get rows() { return ([|this.#rows|] ||= ${value}); }`, {
      messageId: "falsyValue",
      data: { property: "rows", value: "0" },
      code: "??=",
      repaired: `lines = []; #rows; get rows() { return (this.#rows ??= ${value}); }`,
    }),
  ),
});

const SUM = `let sum = 0; for (const line of this.lines) sum += line.height; this.#rows = sum;`;

suite("a sum that needs no types", rule, {
  valid: sound(
    {
      "it starts at one": `#rows; get rows() { if (!this.#rows) { ${SUM.replace("0", "1")} } return this.#rows; }`,
    },
    ["espree"],
  ),
  invalid: [
    broken(
      "it starts at zero",
      `#rows; get rows() { if ([|!this.#rows|]) { ${SUM} } return this.#rows; }`,
      {
        messageId: "falsyValue",
        data: { property: "rows", value: "0" },
        code: "this.#rows === undefined",
        repaired: `#rows; get rows() { if (this.#rows === undefined) { ${SUM} } return this.#rows; }`,
      },
    ),
  ],
});
