import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";
import { dial, quiet, skips, spin, store } from "./dial.js";
import { error, harmful, suggested } from "./shared.js";

const storing = (value) => `this.#angle = ${value};`;

suite("a conversion that would leave the value alone", rule, {
  valid: [
    ["!!value", "true"],
    ["Boolean(value)", "measure() > 1"],
    ["String(value)", '""'],
    ["coerceNumberProperty(value)", "0"],
    ["value ?? 1", "0"],
    ["[...value]", "[]"],
    ["value.slice()", "this.#angle.filter(Boolean)"],
  ]
    .map(([stored, written]) =>
      quiet(`${written}, past ${stored}`, storing(stored), `spin() { ${storing(written)} }`),
    )
    .concat(
      quiet("an annotated parameter", storing("!!value"), `spin(on: boolean) { ${storing("on")} }`),
    ),
  invalid: [
    ["!!value", "0"],
    ["String(value)", "measure()"],
    ["String(value).trim()", '" "'],
    ["Number(value - 1)", "0"],
    ["value ?? 1", "null"],
    ["[...value]", "shared"],
  ].map(([stored, written]) => ({
    ...skips(
      `${written}, past ${stored}`,
      storing(stored),
      `spin() { [|this.#angle|] = ${written}; }`,
      "converts the value (line 4)",
    ),
    hosts: ["espree"],
  })),
});

const reflects = `${store} this.setAttribute("angle", value);`;

suite("a hook that brings a value in", rule, {
  valid: [
    quiet("an attribute", reflects, `attributeChangedCallback(n, o, text) { ${storing("text")} }`),
    quiet("a form", `${store} this.onChange(value);`, `writeValue(next) { ${storing("next")} }`),
  ],
  invalid: [
    skips("another member", reflects, spin, 'calls `this.setAttribute("angle", …)` (line 4)'),
    skips(
      "another effect",
      `${store} redraw();`,
      "writeValue(next) { [|this.#angle|] = next; }",
      "calls `redraw()` (line 4)",
    ),
  ],
});

suite("a method that the setter calls on other objects", rule, {
  invalid: [
    {
      name: "gets no edit, which could recurse",
      code: dial(`for (const peer of this.group) peer.spin(); ${store}`, spin),
      errors: [
        error("skipsSetter", "#angle", "angle", { effects: "calls `peer.spin()` (line 4)" }),
      ],
    },
  ],
});

const deck = (member) => `
  class Deck {
    #cards = [1];
    #isSorted = false;
    get cards() { if (!this.#isSorted) { this.#cards.sort(); this.#isSorted = true; } return this.#cards; }
    ${member}
  }`;

suite("reads that need no getter", rule, {
  valid: [
    ["a change that lowers the flag", "add() { this.#cards.push(1); this.#isSorted = false; }"],
    ["the length of a list that is only sorted", "count() { return this.#cards.length; }"],
    [
      "a read under a member that tests the field",
      `#link;
      get link() { return (this.#link ??= connect()); }
      get isOpen() { return !!this.#link; }
      send() { if (this.isOpen) this.#link.send(); }`,
    ],
  ].map(([name, member]) => ({ name, code: deck(member), options: harmful })),
  invalid: [
    suggested(
      { name: "an element", code: deck("top() { return [|this.#cards|][0]; }"), options: harmful },
      error("skipsRefresh", "#cards", "cards", { line: "line 4" }),
      "this.cards",
    ),
  ],
});
