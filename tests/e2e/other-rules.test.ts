import { beforeAll, describe, expect, it } from "vitest";
import { createFolder, writeFiles } from "../support/folder.js";
import { blockWith } from "../support/markdown.js";
import { ESLINT, findings, install, TYPESCRIPT, TYPESCRIPT_ESLINT, UNICORN } from "./user.js";

const guide = (words) => blockWith("docs/other-rules.md", words);

const TAGGED = `export class Gauge {
  /** @backing level */
  private _level = 0;
  /** @notBacking */
  private _unit = "";
  /** @backedBy _level */
  get level(): number { return this._level; }
  /** @bypasses level */
  clear(): void { this._level = 0; }
}`;

let project;
beforeAll(() => {
  const plugins = [UNICORN, "eslint-plugin-jsdoc@62.9.0", "eslint-plugin-tsdoc@0.5.4"];
  project = install([ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, ...plugins]);
});

/** What `recommended` and `rules` find in `code`, before and after the guide's advice. */
function beside(rules, code, advice) {
  const folder = createFolder(project, {
    "a.ts": code,
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext" } },
    "advice.js": "export default [];",
    "eslint.config.js": `
      import backingFields from "eslint-plugin-backing-fields";
      import jsdoc from "eslint-plugin-jsdoc";
      import tsdoc from "eslint-plugin-tsdoc";
      import unicorn from "eslint-plugin-unicorn";
      import tseslint from "typescript-eslint";
      import advice from "./advice.js";
      export default [
        tseslint.configs.base,
        backingFields.configs.recommended,
        {
          files: ["a.ts"],
          languageOptions: { parserOptions: { projectService: true } },
          plugins: { jsdoc, tsdoc, unicorn },
          rules: { ${rules.map((rule) => `"${rule}": "error"`).join(", ")} },
        },
        ...advice,
      ];`,
  });
  const lint = () => findings(folder, "npx eslint a.ts").map((one) => one.replace("a.ts:", ""));
  const before = lint();
  if (!advice) return { before };
  writeFiles(folder, advice);
  return { before, after: lint() };
}

describe("beside other rules", () => {
  it("no-underscore-dangle accepts backing fields with allowAfterThis", () => {
    const rule = "no-underscore-dangle";
    expect(beside([rule], TAGGED, { "advice.js": guide(rule) })).toEqual({
      before: [`7 ${rule}`, `9 ${rule}`],
      after: [],
    });
  });

  it.each([
    ["jsdoc/check-tag-names", { "advice.js": guide("definedTags") }],
    ["tsdoc/syntax", { "tsdoc.json": guide("tagDefinitions") }],
  ])("%s accepts the tags once they are defined", (rule, advice) => {
    expect(beside([rule], TAGGED, advice)).toEqual({
      before: [2, 4, 6, 8].map((line) => `${line} ${rule}`),
      after: [],
    });
  });

  it("prefer-readonly accepts fields that an accessor writes, and a readonly Lazy", () => {
    const code = `import { Lazy } from "eslint-plugin-backing-fields/runtime";
    export class Page {
      #text = "";
      #lines: string[] | undefined;
      readonly #words = new Lazy(() => this.text.split(" "));
      get text(): string { return this.#text; }
      set text(text: string) { this.#text = text.trim(); this.#lines = undefined; this.#words.reset(); }
      get lines(): string[] { return (this.#lines ??= this.text.split(";")); }
      get words(): string[] { return this.#words.value; }
    }`;
    expect(beside(["@typescript-eslint/prefer-readonly"], code).before).toEqual([
      "8 require-lazy-wrapper",
    ]);
  });

  it("unicorn overlaps as the guide says", () => {
    const code = `import { Lazy } from "eslint-plugin-backing-fields/runtime";
    export class Page {
      readonly items = [2, 1];
      readonly id = new Lazy(() => Math.random());
      readonly size = new Lazy(() => this.items.length);
      get self(): number { return this.self; }
      get odd(): number { return this.even; }
      get even(): number { return this.odd; }
      get sorted() { return this.items.slice().sort(); }
      get reversed() { return this.items.slice().reverse(); }
      get both() { return this.items.toSorted().toReversed(); }
    }`;
    const rules = [
      "unicorn/consistent-function-scoping",
      "unicorn/no-accessor-recursion",
      "unicorn/no-array-reverse",
      "unicorn/no-array-sort",
    ];
    const { before, after } = beside(rules, code, { "advice.js": guide("unicorn/") });
    expect(after).toEqual([
      "6 no-recursive-accessor",
      "7 no-recursive-accessor",
      "8 no-recursive-accessor",
      "9 unicorn/no-array-sort",
      "10 unicorn/no-array-reverse",
    ]);
    expect(before.filter((one) => !after.includes(one))).toEqual([
      "4 unicorn/consistent-function-scoping",
      "6 unicorn/no-accessor-recursion",
    ]);
  });
});
