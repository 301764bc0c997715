import { describe, expect, it } from "vitest";
import { execute } from "../../support/execute.js";
import { editAll, lint } from "../../support/lint.js";
import { compilerErrors } from "../../support/project.js";
import { dedent } from "../../support/suite.js";

const CLASSES = {
  "a one-liner with a peek and a reset": `
    #socket?: Socket;
    get socket() { return (this.#socket ??= connect()); }
    close() {
      this.#socket?.end();
      this.#socket = undefined;
    }`,
  "a null sentinel that other code compares and hands out": `
    private _socket: Socket | null = null;
    get socket(): Socket {
      if (this._socket === null) this._socket = connect();
      return this._socket;
    }
    close() {
      if (this._socket !== null) this._socket.end();
      this._socket = null;
      return this._socket;
    }`,
  "set-up after an early return": `
    #socket?: Socket;
    get socket() {
      if (this.#socket) return this.#socket;
      this.#socket = connect();
      this.#socket.write("hello");
      return this.#socket;
    }
    close() { this.#socket = undefined; }`,
  "a flag": `
    #connected = false;
    #socket?: Socket;
    get socket() {
      if (!this.#connected) {
        this.#socket = connect();
        this.#connected = true;
      }
      return this.#socket;
    }
    close() { this.#connected = false; }`,
  "a fallback after a failure": `
    #socket?: Socket;
    get socket() {
      if (!this.#socket) {
        try {
          this.#socket = connect();
        } catch {
          redraw();
          this.#socket = connect();
        }
      }
      return this.#socket;
    }
    close() { this.#socket = undefined; }`,
  "a constructor that reads the getter": `
    #socket: Socket | null;
    constructor() {
      this.#socket = null;
      try { this.socket.write("hello"); } catch { redraw(); }
    }
    get socket() { return this.#socket || (this.#socket = connect()); }
    close() { return this.#socket && this.#socket.timeout; }`,
};

/** All that can be seen of two clients in use, when the first connection is refused. */
function observe(code) {
  const seen = [];
  let attempts = 0;
  const connect = () => {
    const timeout = ++attempts;
    if (timeout === 1) throw new Error("refused");
    seen.push(`connect ${timeout}`);
    return { timeout, write: (text) => seen.push(text), end: () => seen.push(`end ${timeout}`) };
  };
  const { Client } = execute(code, { connect, redraw: () => seen.push("redraw") });
  for (const client of [new Client(), new Client()]) {
    const read = () => client.socket.timeout;
    const close = () => client.close();
    for (const step of [close, read, read, read, close, close, read]) {
      try {
        seen.push(step());
      } catch (error) {
        seen.push(error.message);
      }
    }
  }
  return seen;
}

describe.each([false, true])("the edit (types: %s)", (typed) => {
  describe.each(Object.entries(CLASSES))("%s", (_name, members) => {
    const before = `export class Client {\n${dedent(members)}\n}`;
    const edited = () =>
      editAll(before, { rules: { "require-lazy-wrapper": "error" }, suggestions: true, typed });

    it("behaves as before", () => {
      const after = edited();
      expect(after).toContain("new Lazy(");
      expect(observe(after)).toEqual(observe(before));
    });

    it("compiles and passes `strict`", () => {
      const after = edited();
      expect(compilerErrors(after)).toEqual([]);
      expect(lint(after, { typed })).toEqual([]);
    });
  });
});

it("edits one getter after another, with one import", () => {
  const before = dedent(`
    export class Client {
      constructor() {
        this._socket = null;
        this._name = null;
      }
      get socket() { return (this._socket ??= connect()); }
      get name() { return (this._name ??= "client " + this.socket.timeout); }
      close() { this._socket = this._name = null; }
    }`);
  const filename = "file.js";
  const after = editAll(before, {
    rules: { "require-lazy-wrapper": "error" },
    suggestions: true,
    filename,
  });
  expect(after.match(/^import |new Lazy\(/gm)).toEqual(["import ", "new Lazy(", "new Lazy("]);
  expect(observe(after)).toEqual(observe(before));
  expect(lint(after, { filename })).toEqual([]);
});
