import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { client, report } from "./cases.js";

const GETTER = `get [|socket|]() { return (this._socket ??= connect()); }`;
const FIELD = `private _socket?: Socket;`;

function withoutEdit(cases, hosts) {
  const errors = report(undefined, { field: "_socket" });
  return { invalid: Object.entries(cases).map(([name, code]) => ({ name, code, errors, hosts })) };
}

suite(
  "no edit where the wrapper would not exist yet",
  rule,
  withoutEdit(
    {
      "an earlier initialiser reads the getter": client(`first = this.socket; _socket; ${GETTER}`),
      "the constructor reads it before the field": client(
        `constructor() { this.open(); this._socket = null; } open() { return this.socket; } ${GETTER}`,
      ),
      "a base constructor reads it": `class Base { constructor() { emit("made", this.socket); } } export class Client extends Base { _socket; ${GETTER} }`,
      "an earlier initialiser gets to it through an override": `${client(`first = this.open(); _socket; open() {} ${GETTER}`)} class Eager extends Client { open() { return this.socket; } }`,
    },
    ["espree"],
  ),
);

suite(
  "no edit where the field cannot hold a wrapper",
  rule,
  withoutEdit(
    {
      "it shares its first value with another field": client(
        `constructor() { this._name = this._socket = null; } ${GETTER}`,
      ),
      "a subclass declares it again": `${client(`_socket; ${GETTER}`)} class Open extends Client { _socket = null; }`,
      "an object of unknown class may be this one": client(
        `_socket; ${GETTER} same(other) { return other._socket; }`,
      ),
      "it is named in a string": client(`_socket; ${GETTER} has() { return "_socket" in this; }`),
      "it is destructured": client(
        `_socket; ${GETTER} close() { const { _socket } = this; _socket?.end(); }`,
      ),
      "an unknown base may use it": `export class Client extends Base { ${GETTER} }`,
      "the value names something that a constructor parameter hides": client(
        `constructor(connect) { this._socket = null; } ${GETTER}`,
      ),
    },
    ["espree"],
  ),
);

suite(
  "no edit that would change what runs",
  rule,
  withoutEdit({
    "the set-up reads the getter again": client(
      `${FIELD} get [|socket|](): Socket { if (!this._socket) { this._socket = connect(); this.greet(); } return this._socket; } greet() { this.socket.write("hi"); }`,
    ),
    "the set-up hands out `this`": client(
      `${FIELD} get [|socket|]() { if (!this._socket) { this._socket = connect(); emit("open", this); } return this._socket; }`,
    ),
    "the getter has work after its guard": client(
      `${FIELD} get [|socket|]() { this._socket ??= connect(); redraw(); return this._socket; }`,
    ),
    "the stored local goes on to hold something else": client(
      `${FIELD} get [|socket|]() { if (!this._socket) { let made = connect(); this._socket = made; made = connect(); made.end(); } return this._socket; }`,
    ),
    "a comma hides work in the guard": client(
      `${FIELD} get [|socket|]() { return this._socket ?? (redraw(), (this._socket = connect())); }`,
    ),
    "the value needs a local from ahead of the guard": client(
      `${FIELD} get [|socket|]() { const make = connect; return (this._socket ??= make()); }`,
    ),
    "each subclass has its own static value": `${client(`private static _socket?: Socket; static ${GETTER}`)} class Local extends Client {}`,
  }),
);

suite(
  "no edit that would not compile",
  rule,
  withoutEdit({
    "a precondition narrows what the value is made from": client(
      `open?: () => Socket; ${FIELD} get [|socket|]() { if (!this.open) throw new Error(); return (this._socket ??= this.open()); }`,
    ),
    "`instanceof` narrows the field": `class Secure extends Socket { key = ""; } ${client(`${FIELD} ${GETTER} key() { return this._socket instanceof Secure && this._socket.key; }`)}`,
    "the field's type promises a value": client(
      `private _socket!: Socket; ${GETTER} current(): Socket { return this._socket; }`,
    ),
    "subclasses in other files may use the field": client(`protected _socket?: Socket; ${GETTER}`),
    "a directive is about the guard": client(
      `${FIELD} get [|socket|]() {\n// @ts-expect-error\nthis._socket ??= measure();\nreturn this._socket; }`,
    ),
  }),
);

suite(
  "no edit where an unseen base may call an override",
  rule,
  withoutEdit(
    {
      "an override reads the getter": `import { Base } from "./base.js"; export class Client extends Base { ${FIELD} ${GETTER} override init() { this.socket.end(); } }`,
    },
    ["untyped"],
  ),
);
