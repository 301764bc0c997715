import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { client, fromCwd, IMPORT, report } from "./cases.js";

const SHAPES = {
  "`??=`": `return (this.#socket ??= connect());`,
  "`||=`": `this.#socket ||= connect(); return this.#socket;`,
  "`a = a ?? e`": `this.#socket = this.#socket ?? connect(); return this.#socket;`,
  "`a || (a = e)`": `return this.#socket || (this.#socket = connect());`,
  "`a ? a : (a = e)`": `return this.#socket ? this.#socket : (this.#socket = connect());`,
  "`if (!a)`": `if (!this.#socket) this.#socket = connect(); return this.#socket;`,
  "`== null`": `if (this.#socket == null) { this.#socket = connect(); } return this.#socket;`,
  "`void 0 ===`": `if (void 0 === this.#socket) this.#socket = connect(); return this.#socket;`,
  "`typeof`": `if (typeof this.#socket === "undefined") this.#socket = connect(); return this.#socket;`,
  "both sentinels": `if (this.#socket === null || this.#socket === undefined) this.#socket = connect(); return this.#socket;`,
  "an early return": `if (this.#socket) return this.#socket; return (this.#socket = connect());`,
  "`if` and `else`": `if (this.#socket) { return this.#socket; } else { this.#socket = connect(); return this.#socket; }`,
  "a local copy": `let socket = this.#socket; if (!socket) { socket = this.#socket = connect(); } return socket;`,
  "a local for the new value": `if (this.#socket) return this.#socket; const made = connect(); this.#socket = made; return made;`,
};

suite("shapes", rule, {
  invalid: Object.entries(SHAPES).map(([name, body]) => ({
    name,
    code: `${IMPORT}\n${client(`#socket; get [|socket|]() { ${body} }`)}`,
    errors: report(
      `${IMPORT}\n${client(`#socket = new Lazy(() => connect()); get socket() { return this.#socket.value; }`)}`,
    ),
    hosts: ["espree"],
  })),
});

suite("typed shapes", rule, {
  invalid: Object.entries(SHAPES).map(([name, body]) => ({
    name,
    code: `${IMPORT}\n${client(`#socket?: Socket; get [|socket|]() { ${body} }`)}`,
    errors: report(
      `${IMPORT}\n${client(`readonly #socket = new Lazy((): Socket => connect()); get socket() { return this.#socket.value; }`)}`,
    ),
  })),
});

const GETTER = `get socket() { return (this.#socket ??= connect()); }`;

const NOT_COMPUTED_ONCE = {
  "a setter": `#socket; ${GETTER} set socket(value) { this.#socket = value; }`,
  "a method that stores a value": `#socket; ${GETTER} adopt(value) { this.#socket = value; }`,
  "a constructor that stores a value": `#socket; ${GETTER} constructor(value) { this.#socket = value; }`,
  "a parameter property": `constructor(private _socket?: Socket) {} get socket() { return (this._socket ??= connect()); }`,
  "a copy that is handed the value": `_socket; get socket() { return (this._socket ??= connect()); } copyTo(other) { other._socket = this._socket; }`,
  "a field that starts with a value": `#socket = connect(); ${GETTER}`,
  "a guard that also tests staleness": `#socket; get socket() { if (!this.#socket || this.#socket.expired) this.#socket = connect(); return this.#socket; }`,
  "a second condition": `#socket; online = true; get socket() { if (!this.#socket && this.online) this.#socket = connect(); return this.#socket; }`,
  "a dirty flag": `#dirty = true; #size = 0; get size() { if (this.#dirty) { this.#size = measure(); this.#dirty = false; } return this.#size; } touch() { this.#dirty = true; }`,
  "a decorated getter": `#socket?: Socket; @observed ${GETTER}`,
  "a fallback that is not stored": `#socket; get socket() { return this.#socket ?? connect(); }`,
  "a value that is rewritten on each read": `#socket; get socket() { this.#socket ??= connect(); this.#socket.timeout = measure(); return this.#socket; }`,
  "a latch that asks until the answer is yes": `#ready = false; get ready() { return (this.#ready ||= measure() > 0); }`,
  "a failure that is tried again": `#socket; get socket() { if (!this.#socket) { try { this.#socket = connect(); } catch { redraw(); } } return this.#socket; }`,
  "a flag that is set only on success": `#done = false; #size = 0; get size() { if (!this.#done) { this.#size = measure(); if (this.#size > 0) this.#done = true; } return this.#size; }`,
  "a branch that leaves the field empty": `#socket; get socket() { if (!this.#socket) { if (measure()) this.#socket = connect(); else this.#socket = null; } return this.#socket; }`,
  "a guard that never passes": `#socket; get socket() { if (this.#socket === null) this.#socket = connect(); return this.#socket; }`,
  "a field that is tagged as no backing field": `/** @notBacking */ #socket; ${GETTER}`,
};

suite("what is not computed once", rule, {
  valid: Object.entries(NOT_COMPUTED_ONCE).map(([name, members]) => ({
    name,
    code: client(members),
  })),
});

suite("a getter that tries again while its value is missing", rule, {
  valid: Object.entries({
    "a look-up": `#socket?: Socket; pool: Socket[] = []; get socket() { return (this.#socket ??= this.pool.pop()); }`,
    "a method that may find nothing": `#socket?: Socket; find(): Socket | undefined { return this.pool[0]; } pool: Socket[] = []; get socket() { return (this.#socket ??= this.find()); }`,
    "an optional chain": `#timeout; peer; get timeout() { return (this.#timeout ??= this.peer?.timeout); }`,
    "a branch that stores the sentinel": `#socket = null; get socket() { if (this.#socket === null) this.#socket = measure() ? connect() : null; return this.#socket; }`,
  }).map(([name, members]) => ({ name, code: client(members) })),
});

suite("spellings that no edit takes apart", rule, {
  valid: [
    {
      name: "a helper that other code calls too",
      code: client(
        `#socket; #open() { this.#socket = connect(); } get socket() { if (!this.#socket) this.#open(); return this.#socket; } reconnect() { this.#open(); }`,
      ),
    },
  ],
  invalid: Object.entries({
    "a store in a helper": `#socket; #open() { this.#socket = connect(); } get [|socket|]() { if (!this.#socket) this.#open(); return this.#socket; }`,
    "a test in a helper": `#socket; #isOpen() { return this.#socket !== undefined; } get [|socket|]() { if (!this.#isOpen()) this.#socket = connect(); return this.#socket; }`,
    "a bit": `#done = 0; #socket; get [|socket|]() { if (!(this.#done & 2)) { this.#socket = connect(); this.#done |= 2; } return this.#socket; }`,
    "a sentinel of its own": `#socket = -1; get [|socket|]() { if (this.#socket === -1) this.#socket = measure(); return this.#socket; }`,
  }).map(([name, members]) => ({ name, code: client(members), errors: report() })),
});

suite("allowNullishAssignment", rule, {
  valid: [
    {
      name: "accepts the one-liner",
      code: client(`#socket; ${GETTER}`),
      options: [{ allowNullishAssignment: true }],
    },
  ],
  invalid: [
    {
      name: "does not accept `||=`",
      code: `${IMPORT}\n${client(`#socket; get [|socket|]() { return (this.#socket ||= connect()); }`)}`,
      options: [{ allowNullishAssignment: true }],
      errors: report(
        `${IMPORT}\n${client(`#socket = new Lazy(() => connect()); get socket() { return this.#socket.value; }`)}`,
      ),
      hosts: ["espree"],
    },
  ],
});

const CELL = `#make = measure; #value; get value() { return (this.#value ??= this.#make()); }`;

suite("the wrapper itself", rule, {
  valid: [
    { name: "a class of the wrapper's name", code: `export class Lazy { ${CELL} }` },
    { name: "its base", code: `class Cell { ${CELL} } export class Lazy extends Cell {}` },
    {
      name: "the class behind a wrapper function",
      code: `class Cell { ${CELL} } export const defer = () => new Cell();`,
      options: [{ wrapper: { from: fromCwd("file.js"), name: "defer", create: "call" } }],
      hosts: ["espree"],
    },
  ],
  invalid: [
    {
      name: "another class in the wrapper's module",
      code: `export class Cell { ${CELL} } ${client(`#socket; get [|socket|]() { return (this.#socket ??= connect()); }`)}`,
      options: [{ wrapper: { from: fromCwd("file.js"), name: "Cell" } }],
      errors: report(undefined, { wrapper: "Cell" }),
      hosts: ["espree"],
    },
  ],
});
