import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { error, fixed, harmful, suggested } from "./shared.js";

const cursor = (member) => `
  class Cursor {
    _line = 0;
    get line() { return this._line; }
    set line(line) { this._line = line; redraw(); }
    ${member}
  }`;

const skipsRedraw = error("skipsSetter", "_line", "line", { effects: "calls `redraw()` (line 4)" });
const write = (name, member, text = "this.line") =>
  suggested({ name, code: cursor(member) }, skipsRedraw, text);
const read = (name, member, text) =>
  fixed({ name, code: cursor(member) }, error("plainRead", "_line", "line"), text);

suite("spellings", rule, {
  valid: [
    {
      name: "the `this` of a nested function",
      code: cursor("go() { return function () { this._line = 1; }; }"),
    },
    {
      name: "the `this` of an object's method",
      code: cursor("go() { return { _line: 0, go() { this._line = 1; } }; }"),
    },
    {
      name: "the `this` of a nested class",
      code: cursor("go() { return class { _line = 0; go() { this._line = 1; } }; }"),
    },
    {
      name: "an alias that is reassigned",
      code: cursor("go(other) { let self = this; self = other; self._line = 1; }"),
      hosts: ["espree", "untyped"],
    },
    {
      name: "the `this` of a computed name",
      code: cursor("[this._line]() {}"),
      hosts: ["espree", "untyped"],
    },
    { name: "the static side", code: cursor("static _line = 0; static go() { this._line = 1; }") },
    { name: "a key known only at run time", code: cursor("go(_line) { this[_line] = 1; }") },
    {
      name: "a source of `Object.assign`",
      code: cursor("go() { Object.assign({}, { _line: 1 }); }"),
    },
    { name: "a type", code: cursor("go(to: typeof this._line) { return to; }") },
    {
      name: "a brand check",
      code: "class A { #n = 0; get n() { return this.#n; } static is(a) { return #n in a; } }",
    },
    {
      name: 'the string "#n"',
      code: 'class A { #n = 0; get n() { return this.#n; } go() { return this["#n"]; } }',
    },
  ],
  invalid: [
    write("brackets", "go() { [|this['_line']|] = 1; }", "this['line']"),
    write("a template", "go() { [|this[`_line`]|] = 1; }", "this[`line`]"),
    write("a cast receiver", "go() { [|(this as Cursor)._line|] = 1; }", "(this as Cursor).line"),
    write("a cast target", "go() { ([|this._line|] as number) = 1; }"),
    write("a non-null target", "go() { [|this._line|]!++; }"),
    write("a logical assignment", "go() { [|this._line|] ||= 1; }"),
    write("an object pattern", "go() { ({ a: [|this._line|] = 1 } = { a: 2 }); }"),
    write("an array pattern", "go() { [ [|this._line|] ] = [1]; }"),
    write("a loop", "go() { for ([|this._line|] of [1]); }"),
    write("`Object.assign`", "go() { Object.assign(this, { [|_line: 1|] }); }", "line: 1"),
    write(
      "a shorthand in `Object.assign`",
      "go(_line = 1) { Object.assign(this, { [|_line|] }); }",
      "line: _line",
    ),
    write("an arrow field", "go = () => { [|this._line|] = 1; };"),
    write(
      "an alias in a nested function",
      "go() { const self = this; defer(function () { [|self._line|] = 1; }); }",
      "self.line",
    ),
    {
      name: "`delete`",
      code: cursor("go() { delete [|this._line|]; }"),
      options: harmful,
      errors: [skipsRedraw],
    },
    read("an optional chain", "go() { return [|this?._line|]; }", "this?.line"),
    read(
      "`satisfies`",
      "go() { return [|(this satisfies Cursor)._line|]; }",
      "(this satisfies Cursor).line",
    ),
    read(
      "destructuring keeps its local name",
      "go() { const { [|_line|] } = this; return _line; }",
      "line: _line",
    ),
    read(
      "destructuring with a default",
      "go() { const { [|_line = 1|] } = this; return _line; }",
      "line: _line = 1",
    ),
    fixed(
      {
        name: "the private field of another instance",
        code: "class A { #n = 0; get n() { return this.#n; } same(a) { return [|a.#n|]; } }",
      },
      error("plainRead", "#n", "n"),
      "a.n",
    ),
    fixed(
      {
        name: "a static field by the class's name",
        code: "class A { static _n = 0; static get n() { return A._n; } go() { return [|A._n|]; } }",
      },
      error("plainRead", "_n", "n"),
      "A.n",
    ),
  ],
});

suite("owners", rule, {
  valid: [
    {
      name: "a function in an accessor",
      code: "class A { #n = 0; get n() { return this.#n; } set n(n) { defer(() => { this.#n = n; }); } }",
    },
    {
      name: "private methods that only the accessors reach",
      code: "class A { #n = 0; get n() { return this.#a(); } set n(n) { this.#a(n); } #a(n) { return this.#b(n); } #b(n) { return n ? (this.#n = n) : this.#a(this.#n); } }",
    },
    {
      name: "an override",
      code: "class A { _n = 0; get n() { return this._n; } } class B extends A { get n() { return this._n * 2; } }",
    },
  ],
  invalid: [
    {
      name: "a private method that other code reaches",
      code: "class A { #n = 0; get n() { return this.#n; } set n(n) { this.#put(n); } #put(n) { [|this.#n|] = n; } go() { this.#put(1); } }",
      errors: [error("sharedHelper", "#n", "n")],
    },
    fixed(
      {
        name: "another property's accessor",
        code: "class A { #n = 0; get n() { return this.#n; } get twice() { return [|this.#n|] * 2; } }",
      },
      error("plainRead", "#n", "n"),
      "this.n",
    ),
  ],
});

const oven = (member) => `
  class Oven {
    /** @backing celsius, kelvin */
    degrees = 20;
    get celsius() { return this.degrees; }
    get kelvin() { return this.degrees + 273; }
    ${member}
  }`;

suite("tags", rule, {
  valid: [
    {
      name: "`@bypasses` under either name",
      code: oven("/** @bypasses kelvin */ heat() { this.degrees++; }"),
    },
    {
      name: "`@notBacking`",
      code: "class A { /** @notBacking */ #n = 0; get n() { return this.#n; } go() { this.#n++; } }",
    },
    {
      name: "without conventions, only tags pair",
      code: "class A { #n = 0; get n() { return this.#n; } set n(n) { this.#n = n; } go() { this.#n++; } }",
      settings: { "backing-fields": { naming: [] } },
    },
  ],
  invalid: [
    {
      name: "a tagged field is held to every level",
      code: oven("heat() { [|this.degrees|]++; }"),
      options: harmful,
      errors: [error("noSetter", "degrees", "celsius")],
    },
    {
      name: "`@bypasses` for another property",
      code: oven("/** @bypasses door */ heat() { [|this.degrees|]++; }"),
      errors: [error("noSetter", "degrees", "celsius")],
    },
  ],
});
