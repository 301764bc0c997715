import "@lit-labs/ssr-dom-shim";
import { ReactiveElement } from "lit";
import * as mobx from "mobx";
import { describe, expect, it } from "vitest";
import { execute } from "../support/execute.js";
import { editAll, fixAll } from "../support/lint.js";

mobx.configure({ enforceActions: "never" });

let elementCount = 0;

function defineElement(element) {
  customElements.define(`test-element-${elementCount++}`, element);
  return new element();
}

/** What the export `run()` of a module gives. */
function outcomeOf(code) {
  return execute(code, { ...mobx, ReactiveElement, defineElement }).run();
}

// In each, `through` is the edit that the framework makes wrong.
const MODULES = {
  "MobX, which caches a getter": {
    through: ["return this.#last + 1", "return this.last + 1"],
    code: `
      class Tickets {
        #last = 0;
        constructor() { makeAutoObservable(this); }
        get last() { return this.#last; }
        next() { return this.#last + 1; }
        take() { this.#last = this.next(); }
      }
      export function run() {
        const tickets = new Tickets();
        const stop = autorun(() => tickets.last);
        tickets.take();
        tickets.take();
        const next = tickets.next();
        stop();
        return next;
      }`,
  },
  "MobX, which is given an instance": {
    through: ["return this.#last + 1", "return this.last + 1"],
    code: `
      class Tickets {
        #last = 0;
        get last() { return this.#last; }
        next() { return this.#last + 1; }
        take() { this.#last = this.next(); }
      }
      export function run() {
        const tickets = new Tickets();
        makeObservable(tickets, { last: computed });
        const stop = autorun(() => tickets.last);
        tickets.take();
        const next = tickets.next();
        stop();
        return next;
      }`,
  },
  "Lit, which wraps a setter": {
    through: ["this._count++", "this.count++"],
    code: `
      export class Counter extends ReactiveElement {
        static properties = { count: { type: Number } };
        _count = 0;
        updates = 0;
        get count() { return this._count; }
        set count(count) { this._count = count; }
        createRenderRoot() { return this; }
        updated() { this.updates++; }
        bumpQuietly() { this._count++; }
      }
      export async function run() {
        const counter = defineElement(Counter);
        counter.enableUpdating(true);
        await counter.updateComplete;
        counter.bumpQuietly();
        await counter.updateComplete;
        return counter.updates;
      }`,
  },
};

describe.each(Object.entries(MODULES))("%s", (_, { code, through }) => {
  it("would notice a use that went through the accessor", async () => {
    expect(await outcomeOf(code.replace(...through))).not.toEqual(await outcomeOf(code));
  });

  it.each(["proven", "assumeNoOverrides"])(
    "sees no change after --fix under %s",
    async (autofix) => {
      const fixed = fixAll(code, { filename: "file.js", settings: { autofix } });
      expect(await outcomeOf(fixed)).toEqual(await outcomeOf(code));
    },
  );
});

describe("a field that MobX observes", () => {
  const search = (setUp) => `
    class Search {
      _query = "";
      constructor() { ${setUp} }
      get query() { return this._query; }
      set query(query) { this._query = query; }
    }
    export function run() {
      const search = new Search();
      const seen = [];
      const stop = autorun(() => seen.push(search.query));
      search.query = "owl";
      stop();
      return seen;
    }`;
  const rules = { "backing-field-naming": ["error", { style: "#{name}" }] };
  const rename = (code) => editAll(code, { suggestions: true, filename: "file.js", rules });

  it("would be lost to it as a `#field`", () => {
    const hidden = rename(search("/**/")).replace("/**/", "makeAutoObservable(this);");
    expect(outcomeOf(hidden)).toEqual([""]);
  });

  it("keeps its name", () => {
    expect(outcomeOf(rename(search("makeAutoObservable(this);")))).toEqual(["", "owl"]);
  });
});
