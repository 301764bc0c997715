import rule from "../../../rules/no-broken-lazy-guard.js";
import { suite } from "../../support/suite.js";
import { broken, sound } from "./cases.js";

const data = { property: "socket", field: "#socket" };

suite("a result that is not kept", rule, {
  valid: sound({
    "it is kept on both paths": `#socket; get socket() { if (!this.#socket) { const made = connect(); if (!made.expired) return (this.#socket = made); this.#socket = connect(); } return this.#socket; }`,
    "it is not fit to keep": `#socket; get socket() { if (!this.#socket) { const made = connect(); if (made.expired) return made; this.#socket = made; } return this.#socket; }`,
    "caching is turned off": `#socket; pooled = true; get socket() { if (!this.pooled) return connect(); return (this.#socket ??= connect()); }`,
    "an override comes first": `#socket; get socket() { const lent = this.pool.find("lent"); if (lent) return lent; return (this.#socket ??= this.pool.find("own")); }`,
    "the flag stays up on that path": `#dirty = true; #socket; get socket() { if (this.#dirty) { if (this.lent) return this.lent; this.#dirty = false; this.#socket = connect(); } return this.#socket; }`,
  }),
  invalid: [
    broken(
      "a first attempt that succeeds",
      `#socket; get socket() { if (!this.#socket) { const made = connect(); if (!made.expired) return [|made|]; this.#socket = connect(); } return this.#socket; }`,
      { messageId: "notKept", data },
    ),
    broken(
      "the flag is down already",
      `#dirty = true; #socket; get socket() { if (this.#dirty) { this.#dirty = false; if (this.lent) return [|this.lent|]; this.#socket = connect(); } return this.#socket; }`,
      { messageId: "notKept", data },
    ),
  ],
});

suite("a field that is never given a value", rule, {
  valid: sound({
    "a default": `#socket; get socket() { return this.#socket ?? null; }`,
    "a method stores one": `#socket; get socket() { return this.#socket ?? connect(); } adopt(socket) { this.#socket = socket; }`,
    "other files may store one": `_socket; get socket() { return this._socket ?? connect(); }`,
  }),
  invalid: [
    broken("`??` for `??=`", `#socket; get socket() { return [|this.#socket ?? connect()|]; }`, {
      messageId: "neverStored",
      data,
    }),
  ],
});

const pinned = (name) =>
  `get rows() { const value = measure(); Object.defineProperty(this, ${name}, { value }); return value; }`;
const WRONG_NAME = { messageId: "wrongName", data: { property: "rows", value: "row" } };

suite("a getter that replaces itself", rule, {
  valid: sound({
    "under its own name": pinned('"rows"'),
    "a note that other code reads": `${pinned('"last"')} report() { return this.last; }`,
    "a hidden backing field": `get rows() { if (!("kept" in this)) Object.defineProperty(this, "kept", { value: measure() }); return Reflect.get(this, "kept"); }`,
    "an unseen function that takes a name": `get rows() { return attribute(this, "row-count", 1); }`,
  }),
  invalid: [
    broken("under another name", pinned('[|"row"|]'), {
      ...WRONG_NAME,
      code: '"rows"',
      repaired: pinned('"rows"'),
    }),
    broken("through `shadow`", `get rows() { return shadow(this, [|'row'|], measure()); }`, {
      ...WRONG_NAME,
      code: "'rows'",
      repaired: `get rows() { return shadow(this, 'rows', measure()); }`,
    }),
  ],
});
