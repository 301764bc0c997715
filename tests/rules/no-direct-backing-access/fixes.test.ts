import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { error, fixed, suggested } from "./shared.js";

const tab = (member, after = "") => `
  class Tab {
    _title = "";
    get title() { return this._title; }
    set title(title) { this._title = title; }
    ${member}
  }
  ${after}`;

const read = error("plainRead", "_title", "title");
const written = error("plainWrite", "_title", "title");
const shout = "shout() { return [|this._title|]; }";
const assumed = { "backing-fields": { autofix: "assumeNoOverrides" } };

suite("autofix or suggestion", rule, {
  valid: [{ name: "a read through the getter", code: tab("shout() { return this.title; }") }],
  invalid: [
    fixed({ name: "a read", code: tab(shout) }, read, "this.title"),
    fixed(
      { name: "a write", code: tab("clear() { [|this._title|] = ''; }") },
      written,
      "this.title",
    ),
    fixed(
      { name: "an update", code: tab("mark() { [|this._title|] += '*'; }") },
      written,
      "this.title",
    ),
    fixed(
      { name: "a comment stays", code: tab("shout() { return [|this./* raw */_title|]; }") },
      read,
      "this./* raw */title",
    ),
    fixed(
      { name: "a subclass without an override", code: tab(shout, "class Pinned extends Tab {}") },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "an override",
        code: tab(shout, "class Pinned extends Tab { get title() { return '*'; } }"),
      },
      read,
      "this.title",
    ),
    suggested(
      { name: "an exported class", code: tab(shout, "export { Tab };") },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "an exported subclass",
        code: tab(shout, "export class Pinned extends Tab {}"),
      },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "a class that is passed on",
        code: tab(shout, "emit('class', Tab);"),
      },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "a class in a script",
        code: tab(shout),
        languageOptions: { sourceType: "script" },
        hosts: ["espree"],
      },
      read,
      "this.title",
    ),
    fixed(
      {
        name: "an exported class, assumed to have no overrides",
        code: tab(shout, "export { Tab };"),
        settings: assumed,
      },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "types find an override in another file",
        code: tab(shout, "export { Tab };"),
        settings: assumed,
        files: {
          "pinned.ts":
            'import { Tab } from "./file.js"; export class Pinned extends Tab { override get title() { return "*"; } }',
        },
        hosts: ["typed"],
      },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "a decorated getter",
        code: "class Tab { _title = ''; @observed get title() { return this._title; } shout() { return [|this._title|]; } }",
      },
      read,
      "this.title",
    ),
    suggested(
      {
        name: "a setter that skips an unchanged value",
        code: "class Tab { _title = ''; set title(t) { if (t !== this._title) this._title = t; } clear() { [|this._title|] = ''; } }",
      },
      written,
      "this.title",
    ),
  ],
});

const session = (member, setter = "") => `
  class Session {
    private _socket: Socket | undefined;
    get socket() { return this._socket; }
    ${setter}
    ${member}
  }`;
const socketRead = error("plainRead", "_socket", "socket");
const socketSetter = "set socket(socket) { this._socket = socket; }";

suite("edits keep the code compiling", rule, {
  invalid: [
    {
      name: "a test and the read that it narrows change together",
      code: session("stop() { if ([|this._socket|]) [|this._socket|].end(); }"),
      output: session("stop() { if (this.socket) this.socket.end(); }"),
      errors: [socketRead, socketRead],
    },
    {
      name: "a write and the read that it narrows change together",
      code: session(
        "open() { [|this._socket|] = connect(); [|this._socket|].end(); }",
        socketSetter,
      ),
      output: session("open() { this.socket = connect(); this.socket.end(); }", socketSetter),
      errors: [error("plainWrite", "_socket", "socket"), socketRead],
    },
    {
      name: "a read stays with a write that cannot change",
      code: session("open() { [|this._socket|] = connect(); [|this._socket|].end(); }"),
      errors: [error("noSetter", "_socket", "socket"), socketRead],
    },
    {
      name: "a read stays where a test of the getter would contradict it",
      code: session("stop() { if (this.socket) return; redraw(); [|this._socket|]?.end(); }"),
      errors: [socketRead],
    },
    {
      name: "a narrowed part of the field",
      code: "class A { #at: { x?: number } = {}; get at() { return this.#at; } go() { [|this.#at|].x = 1; return [|this.#at|].x + 1; } }",
      output:
        "class A { #at: { x?: number } = {}; get at() { return this.#at; } go() { this.at.x = 1; return this.at.x + 1; } }",
      errors: [error("plainRead", "#at", "at"), error("plainRead", "#at", "at")],
    },
    {
      name: "a number is not narrowed by a write",
      code: "class A { #n = 0; get n() { return this.#n; } next() { [|this.#n|]++; return [|this.#n|]; } }",
      output:
        "class A { #n = 0; get n() { return this.#n; } next() { this.#n++; return this.n; } }",
      errors: [error("noSetter", "#n", "n"), error("plainRead", "#n", "n")],
    },
    {
      name: "a value that the setter does not take",
      code: "class A { #n: number | null = 0; set n(n: number) { this.#n = n; redraw(); } clear() { [|this.#n|] = null; } }",
      errors: [error("skipsSetter", "#n", "n", { effects: "calls `redraw()` (line 1)" })],
    },
    {
      name: "an empty value that the setter refuses",
      code: "class A { #n; set n(n) { if (n === null) throw new Error(); this.#n = n; } clear() { [|this.#n|] = null; } }",
      errors: [error("setterCannotStore", "#n", "n")],
    },
    {
      name: "a setter that a subclass cannot see",
      code: "class A { protected _n = 0; private set n(n: number) { this._n = n; } } class B extends A { go() { [|this._n|] = 1; } }",
      errors: [error("plainWrite", "_n", "n")],
    },
    {
      name: "a field that holds another form of the value",
      code: "class A { #turn = 0; get turn() { return this.#turn * 360; } set turn(deg) { this.#turn = deg / 360; } half() { [|this.#turn|] = 0.5; } }",
      errors: [error("skipsSetter", "#turn", "turn", { effects: "converts the value (line 1)" })],
    },
  ],
});
