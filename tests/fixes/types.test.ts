import { describe, expect, it } from "vitest";
import { compilingEditOf } from "./edit-of.js";

const files = {
  "lib.ts": `
    export class Log { note(): void {} die(): never { throw new Error(); } }
    export class Part { id = 0; }
    export class Wheel extends Part { size = 0; }
    export function wheel(part: Part): asserts part is Wheel {}
    export function loaded<T>(it: T): asserts it is T & { _id: string } {}`,
};

const job = (member, field = "private _id?: string") =>
  `class Job { ${field}; get id() { return this._id; } ${member} }`;

const checked = (members) => `// @ts-check\nclass Job {\n${members} }`;
const js = { filename: "file.js" };

// In each, `§` is first harmless and then not. Whatever edit is offered must compile.
describe("an edit keeps the types at its use", () => {
  it.each([
    [
      "an assertion function of any name",
      `function ok(it: unknown): asserts it {}
      ${job("run() { § this._id = this._id?.trim(); }")}`,
      ["", "autofix", "ok(this._id);", "none"],
    ],
    [
      "a guard on `this`",
      job(
        "isSaved(): § { return true; } run() { if (this.isSaved()) return this._id; }",
        "_id?: string",
      ),
      ["boolean", "autofix", "this is { _id: string }", "none"],
    ],
    [
      "an imported assertion on an alias of `this`",
      `import { loaded } from "./lib.js";
      ${job("run() { const self: Job = this; § return self._id; }", "_id?: string")}`,
      ["", "autofix", "loaded(self);", "none"],
      { typed: true, files },
    ],
    [
      "a test for a subclass",
      `${job("run() { if (§) return this._id; }", "_id?: string")} class Saved extends Job { declare _id: string; }`,
      ["Date.now()", "autofix", "this instanceof Saved", "none"],
    ],
    [
      "a field that a subclass narrows",
      `${job("", "_id?: string")} class Saved extends Job { § run() { return this._id; } }`,
      ["", "autofix", "declare _id: string;", "none"],
    ],
    [
      "a method that never returns",
      `import { Log } from "./lib.js";
      class Job { #log: Log = new Log(); get log() { return this.#log; } run() { this.#log.§(); } }`,
      ["note", "suggestion", "die", "none"],
      { typed: true, files },
    ],
    [
      "an imported assertion on a field of one type",
      `import { Part, wheel } from "./lib.js";
      class Car {
        #part = new Part();
        get part() { return this.#part; }
        swap() { §; this.#part = new Part(); return this.#part.id; }
      }`,
      ["Date.now()", "autofix", "wheel(this.#part)", "none"],
      { typed: true, files },
    ],
    [
      "a test that is kept in a constant",
      job(
        "§ run() { const has = this._id !== undefined; return has && this._id.length; }",
        "private readonly _id?: string",
      ),
      ["", "autofix", "set id(id) { throw new Error(id); }", "none"],
    ],
    [
      "a unique symbol",
      "class Job { static § _id = Symbol(); static get id() { return Job._id; } static run() { return Job._id; } }",
      ["", "autofix", "readonly", "none"],
    ],
    [
      "a stated type of `this`",
      job("run(§) { return this._id; }", "_id?: string"),
      ["", "autofix", "this: { _id: string }", "none"],
    ],
    [
      "a literal that is given a type",
      "const job§ = { _id: 1, get id() { return this._id; }, run() { return this._id; } };",
      ["", "autofix", ": { _id: number; id?: number; run(): unknown }", "suggestion"],
    ],
    [
      "a JSDoc type of the getter",
      checked(`/** @type {string[]} */ #ids = [];
        /** @returns {§} */ get ids() { return this.#ids; }
        run() { this.#ids.push(""); }`),
      ["Array<string>", "autofix", "ReadonlyArray<string>", "none"],
      js,
    ],
    [
      "a narrowed JSDoc type",
      checked(`/** @type {string | null} */ #id = null;
        get id() { return this.#id; } §
        run() { this.#id = ""; return this.#id.length; }`),
      ["set id(id) { this.#id = id; }", "autofix", "", "none"],
      js,
    ],
    [
      "a JSDoc type of the constructor's parameter",
      checked(`/** @param {§} id */ constructor(id) { this._id = id; }
        /** @returns {string | number} */ get id() { return this._id; }
        run() { return this._id; }`),
      ["number | string", "autofix", "string", "suggestion"],
      js,
    ],
    [
      "a field that only its writes give a type",
      `class Job {
        constructor() { § }
        get id() { return this._id; }
        set id(id) { this._id = id; }
        reset() { this._id = 0; }
      }`,
      ["this._id = 1;", "autofix", "", "suggestion"],
      js,
    ],
    [
      "a type that is inferred in a circle",
      "class Job { get id() { return this._id; } set id(id) { this._id = §; } run() { return this._id; } }",
      ["id", "autofix", "new Id(id)", "suggestion"],
      js,
    ],
    [
      "a getter that JSDoc makes private",
      `${checked("_id = 0;\n/** § */ get id() { return this._id; }")} class Saved extends Job { run() { return this._id; } }`,
      ["@protected", "autofix", "@private", "none"],
      js,
    ],
  ])("%s", (...[, code, [harmless, offered, harmful, left], options]) => {
    expect(compilingEditOf(code.replace("§", harmless), options)).toBe(offered);
    expect(compilingEditOf(code.replace("§", harmful), options)).toBe(left);
  });
});
