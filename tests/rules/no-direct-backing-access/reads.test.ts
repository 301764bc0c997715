import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { avoidable, error, harmful, suggested } from "./shared.js";

const client = (member) => `
  class Client {
    #socket;
    get socket() { return (this.#socket ??= connect()); }
    ${member}
  }`;

const peeks = {
  "an optional call": "stop() { [|this.#socket|]?.end(); }",
  "a comparison": "isOpen() { return [|this.#socket|] !== undefined; }",
  "a negation": "isOpen() { return !![|this.#socket|]; }",
  "a fallback": "pick(other) { return [|this.#socket|] ?? other; }",
  "a copy that is tested": "stop() { const socket = [|this.#socket|]; if (socket) socket.end(); }",
  "a member that says so": "peekSocket() { return [|this.#socket|]; }",
  "an argument in teardown": "dispose() { emit('end', [|this.#socket|]); }",
};

suite("reads past a lazy getter", rule, {
  valid: [
    ...Object.entries(peeks).map(([name, member]) => ({
      name,
      code: client(member.replace(/\[\||\|\]/g, "")),
      options: avoidable,
    })),
    {
      name: "a read under a test",
      code: client("stop() { if (!this.#socket) return; this.#socket.end(); }"),
      options: avoidable,
    },
    {
      name: "a read after the getter",
      code: client("ping() { this.socket.write('a'); this.#socket.write('b'); }"),
      options: harmful,
    },
    { name: "a reset", code: client("drop() { this.#socket = undefined; }"), options: avoidable },
  ],
  invalid: [
    suggested(
      {
        name: "the value may be missing",
        code: client("ping() { [|this.#socket|].write('a'); }"),
        options: harmful,
      },
      error("skipsCreation", "#socket", "socket", { line: "line 3" }),
      "this.socket",
    ),
    {
      name: "teardown is not sent through the getter",
      code: client("dispose() { [|this.#socket|].end(); }"),
      errors: [error("skipsCreation", "#socket", "socket", { line: "line 3" })],
    },
    ...Object.entries(peeks).map(([name, member]) => ({
      name: `${name} is a peek`,
      code: client(member),
      errors: [error("peek", "#socket", "socket")],
    })),
    {
      name: "a reset",
      code: client("drop() { [|this.#socket|] = undefined; }"),
      errors: [error("reset", "#socket", "socket")],
    },
    {
      name: "a getter that creates an object and shows a part of it",
      code: `
        class Door {
          #opened;
          get opened() { this.#opened ??= new Signal(); return this.#opened.subscribe; }
          open() { [|this.#opened|].send(1); }
        }`,
      options: harmful,
      errors: [error("skipsCreation", "#opened", "opened", { line: "line 3" })],
    },
  ],
});

const layout = (member) => `
  class Layout {
    #stale = true;
    #width = 0;
    get width() {
      if (this.#stale) this.update();
      return this.#width;
    }
    /** @bypasses width */
    update() { this.#width = measure(); this.#stale = false; }
    ${member}
  }`;

suite("reads past a refreshing getter", rule, {
  valid: [
    {
      name: "a shared default that the getter replaces with a copy",
      options: avoidable,
      code: `
        const ORIGIN = { x: 0 };
        class Shape {
          #pivot = ORIGIN;
          get pivot() { if (this.#pivot === ORIGIN) this.#pivot = { x: 0 }; return this.#pivot; }
          left() { return this.#pivot.x; }
        }`,
    },
    {
      name: "after the refresh",
      code: layout("half() { this.update(); return this.#width / 2; }"),
      options: harmful,
    },
    {
      name: "under the flag",
      code: layout("known() { return this.#stale ? 0 : this.#width; }"),
      options: avoidable,
    },
  ],
  invalid: [
    suggested(
      {
        name: "the value may be stale",
        code: layout("half() { return [|this.#width|] / 2; }"),
        options: harmful,
      },
      error("skipsRefresh", "#width", "width", { line: "line 5" }),
      "this.width",
    ),
    suggested(
      {
        name: "after the refresh it is avoidable",
        code: layout("half() { this.update(); return [|this.#width|] / 2; }"),
        options: avoidable,
      },
      error("repeatsGetter", "#width", "width"),
      "this.width",
    ),
    suggested(
      {
        name: "a getter that refreshes in place",
        code: `
          class Mesh {
            moved = true;
            #matrix = [0];
            get matrix() { if (this.moved) this.#matrix.fill(measure()); return this.#matrix; }
            first() { return [|this.#matrix|][0]; }
          }`,
        options: harmful,
      },
      error("skipsRefresh", "#matrix", "matrix", { line: "line 4" }),
      "this.matrix",
    ),
  ],
});

suite("reads past other getters", rule, {
  valid: [
    {
      name: "a plain getter is harmless",
      code: "class A { #n = 0; get n() { return this.#n; } run() { return this.#n; } }",
      options: harmful,
    },
    {
      name: "a copy cannot stand in",
      code: "class A { #all = []; get all() { return [...this.#all]; } add() { this.#all.push(1); } }",
      options: avoidable,
    },
    {
      name: "a wrapper is no backing field",
      code: "class A { #n = new Lazy(measure); get n() { return this.#n.value; } drop() { this.#n.reset(); } }",
    },
    {
      name: "nor is the user's own wrapper",
      code: "class A { #n = memo(() => 1); get n() { return this.#n(); } drop() { this.#n.clear(); } }",
    },
  ],
  invalid: [
    suggested(
      {
        name: "a getter that returns the field on some paths",
        code: "class A { off = false; #n = 0; get n() { return this.off ? -1 : this.#n; } run() { return [|this.#n|] + 1; } }",
        options: avoidable,
      },
      error("conditionalRead", "#n", "n", { line: "line 1" }),
      "this.n",
    ),
    {
      name: "no edit where the other path has another type",
      code: "class A { off = false; #n = 0; get n() { return this.off ? null : this.#n; } run() { return [|this.#n|] + 1; } }",
      hosts: ["untyped"],
      errors: [error("conditionalRead", "#n", "n", { line: "line 1" })],
    },
    {
      name: "a test for what the getter's default hides",
      code: "class A { #n; get n() { return this.#n ?? 0; } isSet() { return [|this.#n|] !== undefined; } }",
      errors: [error("partialGetter", "#n", "n")],
    },
    {
      name: "a getter that shows a part",
      code: "class A { #done = new Signal(); get done() { return this.#done.subscribe; } end() { [|this.#done|].send(1); } }",
      errors: [error("partialGetter", "#done", "done")],
    },
    {
      name: "no getter",
      code: "class A { #n = 0; set n(n) { this.#n = n; } run() { return [|this.#n|]; } }",
      errors: [error("noGetter", "#n", "n")],
    },
    {
      name: "a getter with a narrower type",
      code: "class A { #all: number[] = []; get all(): readonly number[] { return this.#all; } add() { [|this.#all|].push(1); } }",
      errors: [error("narrowerGetter", "#all", "all")],
    },
    {
      name: "a write into what the getter makes read-only",
      code: "class A { #at = { x: 0 }; get at(): Readonly<{ x: number }> { return this.#at; } go() { [|this.#at|].x = 1; } }",
      errors: [error("narrowerGetter", "#at", "at")],
    },
  ],
});
