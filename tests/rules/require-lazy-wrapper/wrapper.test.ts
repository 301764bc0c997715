import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { client, fromCwd, IMPORT, imported, report } from "./cases.js";

const GETTER = `get [|socket|]() { return (this.#socket ??= new Socket()); }`;

/** A JavaScript class that is fixed to use `wrapper`. */
function fixed(
  name,
  wrapper,
  { uses = "", from = wrapper.from, field, read, rewritten = "", filename },
) {
  return {
    name,
    code: client(`#socket; ${GETTER}${uses}`),
    options: [{ wrapper }],
    output: `import { ${wrapper.name} } from "${from}";\n\n${client(`#socket = ${field}; get socket() { return ${read}; }${rewritten}`)}`,
    errors: report(undefined, { wrapper: wrapper.name }),
    hosts: ["espree"],
    filename,
  };
}

const CELL = { from: "cells", name: "Cell" };
const IN_CELL = { field: "new Cell(() => new Socket())", read: "this.#socket.value" };

suite("the user's wrapper", rule, {
  invalid: [
    fixed("a class with `.value`", CELL, IN_CELL),
    fixed(
      "a class with `.get()`",
      { ...CELL, read: ".get()" },
      { ...IN_CELL, read: "this.#socket.get()" },
    ),
    fixed(
      "a class with `.getValue()`",
      { ...CELL, read: ".getValue()" },
      { ...IN_CELL, read: "this.#socket.getValue()" },
    ),
    fixed(
      "a function that returns a function",
      { from: "cells", name: "once", create: "call", read: "()" },
      { field: "once(() => new Socket())", read: "this.#socket()" },
    ),
    fixed(
      "its own peek and reset",
      { ...CELL, peek: ".rawValue", reset: "clear" },
      {
        ...IN_CELL,
        uses: " close() { this.#socket?.end(); this.#socket = undefined; }",
        rewritten: " close() { this.#socket.rawValue?.end(); this.#socket.clear(); }",
      },
    ),
    fixed(
      "a path from a sibling folder",
      { ...CELL, from: fromCwd("src/util/cell.js") },
      { ...IN_CELL, filename: "src/net/client.js", from: "../util/cell.js" },
    ),
    fixed(
      "a path from the same folder",
      { ...CELL, from: fromCwd("src/cell.js") },
      { ...IN_CELL, filename: "src/client.js", from: "./cell.js" },
    ),
    {
      name: "no edit for a reset that the wrapper lacks",
      code: client(`#socket; ${GETTER} forget() { this.#socket = undefined; }`),
      options: [{ wrapper: CELL }],
      errors: report(undefined, { wrapper: "Cell" }),
    },
    {
      name: "no edit for a peek that the wrapper lacks",
      code: client(`#socket; ${GETTER} close() { this.#socket?.end(); }`),
      options: [{ wrapper: CELL }],
      errors: report(undefined, { wrapper: "Cell" }),
    },
  ],
});

const options = [{ wrapper: { from: "eslint-plugin-backing-fields/runtime", name: "Lazy" } }];
const CONNECTING = client(
  `#socket?: Socket; get [|socket|]() { return (this.#socket ??= connect()); }`,
);
const WRAPPED = `readonly #socket = new Lazy((): Socket => connect()); get socket() { return this.#socket.value; }`;

suite("an autofix only where behaviour provably stays", rule, {
  invalid: [
    {
      name: "a call may yield nothing, whatever another file says of its type",
      code: CONNECTING,
      options,
      errors: report(imported(client(WRAPPED))),
    },
    {
      name: "an element may be missing, whatever its type says",
      code: client(
        `pool: Socket[] = []; #socket?: Socket; get [|socket|]() { return (this.#socket ??= this.pool[0]); }`,
      ),
      options,
      errors: report(
        imported(client(`pool: Socket[] = []; ${WRAPPED.replace("connect()", "this.pool[0]")}`)),
      ),
    },
    {
      name: "the guard computes a zero again",
      code: client(`#size?: number; get [|size|]() { return (this.#size ||= measure()); }`),
      options,
      errors: report(
        imported(
          client(
            `readonly #size = new Lazy((): number => measure()); get size() { return this.#size.value; }`,
          ),
        ),
        { property: "size", field: "#size" },
      ),
    },
    {
      name: "a field without `#` shows in JSON",
      code: client(
        `private _socket?: Socket; get [|socket|]() { return (this._socket ??= new Socket()); }`,
      ),
      options,
      errors: report(
        imported(
          client(
            `private readonly _socket = new Lazy((): Socket => new Socket()); get socket() { return this._socket.value; }`,
          ),
        ),
        { field: "_socket" },
      ),
    },
    {
      name: "the `this` of a static getter may be a subclass",
      code: client(
        `static #shared?: Client; static get [|shared|]() { return (Client.#shared ??= new this()); }`,
      ),
      options,
      errors: report(
        imported(
          client(
            `static readonly #shared = new Lazy((): Client => new this()); static get shared() { return Client.#shared.value; }`,
          ),
        ),
        { property: "shared", field: "#shared" },
      ),
    },
    {
      name: "a JSDoc type would go stale",
      code: `${IMPORT}\n${client(`/** @type {Socket | undefined} */ #socket; ${GETTER}`)}`,
      options,
      errors: report(
        `${IMPORT}\n${client(`/** @type {Socket | undefined} */ #socket = new Lazy(() => new Socket()); get socket() { return this.#socket.value; }`)}`,
      ),
      hosts: ["espree"],
    },
  ],
});
