import rule from "../../../rules/no-direct-backing-access.js";
import { dedent, suite } from "../../support/suite.js";
import { error, fixed, harmful, suggested } from "./shared.js";

const base = dedent(`
  export class Panel<T = string> {
    _open = false;
    static _count = 0;
    /** @backing label */
    protected text?: T;
    get open() { return this._open; }
    set open(open) { this._open = open; this.layout(); }
    static get count() { return this._count; }
    get label() { return this.text; }
    layout() { redraw(); }
  }`);
const files = {
  "panel.ts": `// A header, so that the class does not start on the first line.\n${base}`,
  "middle.ts": 'import { Panel } from "./panel.js"; export default class extends Panel {}',
};
const across = (name, code, more) => ({
  name,
  code: `import { Panel } from "./panel.js"; ${code}`,
  files,
  hosts: ["typed"],
  ...more,
});
const skipsLayout = (line) =>
  error("skipsSetter", "_open", "open", { effects: `calls \`this.layout()\` (${line})` });
const elsewhere = skipsLayout("panel.ts, line 8");

suite("in one file", rule, {
  valid: [
    {
      name: "a base class does not know its subclass's accessor",
      code: "class A { _n = 0; go() { this._n++; } } class B extends A { get n() { return this._n; } }",
    },
  ],
  invalid: [
    suggested(
      {
        name: "an inherited pair",
        code: `${base}\nclass Menu extends Panel { show() { [|this._open|] = true; } }`,
      },
      skipsLayout("line 7"),
      "this.open",
    ),
    suggested(
      {
        name: "the override is what a write skips",
        code: `${base}\nclass Menu extends Panel { override set open(open: boolean) { super.open = open; emit("open"); } show() { [|this._open|] = true; } }`,
        options: harmful,
      },
      error("skipsSetter", "_open", "open", {
        effects: 'calls `emit("open")` (line 12) and calls `this.layout()` (line 7)',
      }),
      "this.open",
    ),
    {
      name: "an override without a setter hides the inherited one",
      code: `${base}\nclass Menu extends Panel { override get open() { return true; } show() { [|this._open|] = true; } }`,
      errors: [error("noSetter", "_open", "open")],
    },
    fixed(
      {
        name: "an accessor for an inherited field",
        code: "class A { _n = 0; } class B extends A { get n() { return this._n; } go() { return [|this._n|]; } }",
      },
      error("plainRead", "_n", "n"),
      "this.n",
    ),
  ],
});

suite("across files", rule, {
  valid: [
    across("without types", "class Menu extends Panel { show() { this._open = true; } }", {
      hosts: ["espree", "untyped"],
    }),
    across("with types turned off", "class Menu extends Panel { show() { this._open = true; } }", {
      settings: { "backing-fields": { typeInformation: "off" } },
    }),
    across(
      "an override is an owner",
      "class Menu extends Panel { override get open() { return !this._open; } }",
    ),
    across(
      "the effects are repeated",
      "class Menu extends Panel { show() { this._open = true; this.layout(); } }",
      { options: harmful },
    ),
    across(
      "a hook that the setter calls",
      "class Menu extends Panel { override layout() { this._open = false; } }",
      { options: harmful },
    ),
    across(
      "an object that only looks alike",
      "function show(thing: { _open: boolean }) { thing._open = true; }",
    ),
    across(
      "`@bypasses` in another class",
      "class Tester { /** @bypasses open */ force(panel: Panel) { panel._open = true; } }",
    ),
  ],
  invalid: [
    suggested(
      across("a subclass", "class Menu extends Panel { show() { [|this._open|] = true; } }"),
      elsewhere,
      "this.open",
    ),
    suggested(
      across(
        "two files away",
        'import Middle from "./middle.js"; class Menu extends Middle { show() { [|this._open|] = true; } }',
      ),
      elsewhere,
      "this.open",
    ),
    suggested(
      across(
        "through a mixin",
        "const named = <B extends new (...args: any[]) => object>(b: B) => class extends b { name = ''; }; class Menu extends named(Panel) { show() { [|this._open|] = true; } }",
      ),
      elsewhere,
      "this.open",
    ),
    suggested(
      across("from outside the class", "function show(panel: Panel) { [|panel._open|] = true; }"),
      elsewhere,
      "panel.open",
    ),
    suggested(
      across(
        "a type parameter",
        "function show<P extends Panel>(panel: P) { [|panel._open|] = true; }",
      ),
      elsewhere,
      "panel.open",
    ),
    suggested(
      across(
        "a receiver that may be missing",
        "const isOpen = (panel?: Panel) => [|panel?._open|];",
      ),
      error("plainRead", "_open", "open"),
      "panel?.open",
    ),
    suggested(
      across(
        "destructuring",
        "function isOpen(panel: Panel) { const { [|_open|] } = panel; return _open; }",
      ),
      error("plainRead", "_open", "open"),
      "open: _open",
    ),
    suggested(
      across("a static field", "emit('count', [|Panel._count|]);"),
      error("plainRead", "_count", "count"),
      "Panel.count",
    ),
    across(
      "a tag in the other file",
      "class Menu extends Panel { name() { [|this.text|] = ''; } }",
      {
        options: harmful,
        errors: [error("noSetter", "text", "label")],
      },
    ),
  ],
});
