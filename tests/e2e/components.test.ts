import { beforeAll, describe, expect, it } from "vitest";
import { createFolder, shell, writeFiles } from "../support/folder.js";
import { applyEdit } from "../support/lint.js";
import { blockWith } from "../support/markdown.js";
import {
  ESLINT,
  findings,
  INHERITED,
  INHERITED_FINDINGS,
  install,
  messages,
  read,
  succeed,
  TYPESCRIPT,
  TYPESCRIPT_ESLINT,
  VUE,
} from "./user.js";

let project;
beforeAll(() => {
  project = install([
    ...[ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT],
    ...[VUE, "vue-eslint-parser@10.5.1"],
    ...["svelte@5.61.1", "svelte-eslint-parser@1.13.0"],
    "ember-eslint-parser@0.16.1",
    ...["@angular-eslint/template-parser@21.4.0", "@html-eslint/parser@0.69.0"],
    ...["jsonc-eslint-parser@3.3.2", "yaml-eslint-parser@2.1.0"],
  ]);
});

const guide = (parser) => blockWith("docs/configuration.md", parser);
const strict = (config) => config.replace("configs.recommended", "configs.strict");

const TSCONFIG = {
  compilerOptions: { strict: true, allowJs: true, module: "preserve", lib: ["es2022"], types: [] },
  include: ["src"],
};

const folderWith = (config, files) =>
  createFolder(project, { "eslint.config.js": config, "tsconfig.json": TSCONFIG, ...files });

/** Accepts the edit, if there is one, of a rule's one finding in each file. */
function acceptEdits(folder, rule = "require-lazy-wrapper") {
  for (const { file, ruleId, fix, suggestions } of messages(folder, "npx eslint src")) {
    const edit = ruleId === `backing-fields/${rule}` && (fix ?? suggestions?.[0].fix);
    if (edit) writeFiles(folder, { [file]: applyEdit(read(folder, file), edit) });
  }
}

const report = (type = "") => `
  class Report {
    #rows${type};
    get rows() {
      return (this.#rows ??= [1, 2]);
    }
  }`;
const PLAIN_REPORT = report();
const TYPED_REPORT = report(": number[] | undefined");

const counter = `
  class Counter {
    _count = 0;
    get count() { return this._count; }
    set count(count) { this._count = count; }
  }
  const counter = new Counter();`;

const frameworks = [
  {
    extension: "vue",
    config: guide("vue-eslint-parser"),
    component: (attributes, code, shown) =>
      `<template><p>{{ ${shown} }}</p></template>\n<script setup${attributes}>${code}\n</script>\n`,
    compile: `import { compileScript, parse } from "vue/compiler-sfc";
      const compile = (text) => compileScript(parse(text).descriptor, { id: "a", inlineTemplate: true }).content;`,
  },
  {
    extension: "svelte",
    config: guide("svelte-eslint-parser"),
    component: (attributes, code, shown) =>
      `<script${attributes}>${code}\n</script>\n<p>{${shown}}</p>\n`,
    compile: `import * as svelte from "svelte/compiler";
      const compile = (text) => svelte.compile(text, {}).js.code;`,
  },
];

describe.each(frameworks)(
  "a component in $extension",
  ({ extension, config, component, compile }) => {
    const named = (name) => `src/${name}.${extension}`;

    it("is edited in the language of its script, and then compiles", () => {
      const folder = folderWith(config, {
        [named("Plain")]: component("", PLAIN_REPORT, "new Report().rows"),
        [named("Typed")]: component(' lang="ts"', TYPED_REPORT, "new Report().rows"),
        "compile.js": `import { readFileSync } from "node:fs";
        ${compile}
        console.log(compile(readFileSync(process.argv[2], "utf8")));`,
      });
      acceptEdits(folder);

      expect(read(folder, named("Plain"))).not.toContain("readonly");
      expect(read(folder, named("Typed"))).toContain("readonly #rows");
      for (const name of ["Plain", "Typed"]) {
        const compiled = succeed(folder, `node compile.js ${named(name)}`);
        expect(compiled).toContain('import { Lazy } from "eslint-plugin-backing-fields/runtime"');
        expect(compiled).toContain("this.#rows.value");
      }
      expect(findings(folder, "npx eslint src")).toEqual([]);
    });

    it("never loses a field that its template still names", () => {
      const folder = folderWith(strict(config), {
        [named("Field")]: component("", counter, "counter._count"),
        [named("Property")]: component("", counter, "counter.count"),
      });
      acceptEdits(folder, "prefer-auto-accessor");
      const edited = read(folder, named("Field"));
      expect(edited.includes("counter._count")).toBe(edited.includes("_count = 0"));
      expect(read(folder, named("Property"))).not.toContain("_count");
    });
  },
);

describe("Svelte", () => {
  const config = guide("svelte-eslint-parser");

  it("edits the one of two scripts that holds the class, in its language", () => {
    const first = '<script module lang="ts">\n  export const size: number = 2;\n</script>\n';
    const folder = folderWith(config, {
      "src/A.svelte": `${first}<script>${PLAIN_REPORT}\n</script>`,
    });
    acceptEdits(folder);
    expect(read(folder, "src/A.svelte")).toContain(`${first}<script>\n  import { Lazy }`);
    expect(read(folder, "src/A.svelte")).toContain("  #rows = new Lazy(");
  });

  it("imports into a script that follows the markup", () => {
    const folder = folderWith(config, {
      "src/A.svelte": `<p>Rows</p>\n<script>${PLAIN_REPORT}\n</script>`,
    });
    acceptEdits(folder);
    expect(read(folder, "src/A.svelte")).toContain("<p>Rows</p>\n<script>\n  import { Lazy }");
  });

  it("reports without an edit where the classes are in two languages", () => {
    const folder = folderWith(config, {
      "src/A.svelte": `<script module lang="ts">class Empty {}</script><script>${PLAIN_REPORT}</script>`,
    });
    const [{ ruleId, fix, suggestions }] = messages(folder, "npx eslint src");
    expect([ruleId, fix, suggestions]).toEqual([
      "backing-fields/require-lazy-wrapper",
      undefined,
      undefined,
    ]);
  });

  it.each([
    ["src/a.svelte.ts", "src/tank.ts"],
    ["src/tank.ts", "src/a.svelte.ts"],
  ])("reads the base class when linting %s, then %s", (...files) => {
    const folder = folderWith(config, {
      ...INHERITED,
      "src/a.svelte.ts": INHERITED["src/tank.ts"],
    });
    expect(findings(folder, `npx eslint ${files.join(" ")}`).sort()).toEqual([
      "src/a.svelte.ts:3 no-direct-backing-access",
      ...INHERITED_FINDINGS,
    ]);
  });
});

describe("Ember", () => {
  const config = guide("ember-eslint-parser");
  const component = (members, shown) => `class Counter {
    _count = 0;
    get count() { return this._count; }
    ${members}
    <template><p>{{${shown}}}</p></template>
  }`;

  it("lints a class that has a template", () => {
    const code = component(
      "set count(count) { this._count = Math.max(0, count); } drop() { this._count -= 1; }",
      "this.count",
    );
    const folder = folderWith(config, { "src/a.gjs": code, "src/b.gts": code });
    expect(findings(folder, "npx eslint src")).toEqual([
      "src/a.gjs:4 no-direct-backing-access",
      "src/b.gts:4 no-direct-backing-access",
    ]);
  });

  it("keeps a field that the template names", () => {
    const setter = "set count(count) { this._count = count; }";
    const folder = folderWith(strict(config), {
      "src/field.gjs": component(setter, "this._count"),
      "src/property.gjs": component(setter, "this.count"),
    });
    acceptEdits(folder, "prefer-auto-accessor");
    expect(read(folder, "src/field.gjs")).toContain("_count = 0");
    expect(read(folder, "src/property.gjs")).not.toContain("_count");
  });

  it("writes TypeScript into .gts alone", () => {
    const folder = folderWith(config, {
      "src/a.gjs": `${PLAIN_REPORT}\nexport default <template>{{Report}}</template>;`,
      "src/b.gts": `${TYPED_REPORT}\nexport default <template>{{Report}}</template>;`,
    });
    acceptEdits(folder);
    expect(read(folder, "src/a.gjs")).toContain("  #rows = new Lazy(");
    expect(read(folder, "src/b.gts")).toContain("readonly #rows");
    expect(findings(folder, "npx eslint src")).toEqual([]);
  });
});

describe("where types are required", () => {
  const config = `
    import angular from "@angular-eslint/template-parser";
    import html from "@html-eslint/parser";
    import backingFields from "eslint-plugin-backing-fields";
    import * as jsonc from "jsonc-eslint-parser";
    import vue from "vue-eslint-parser";
    import * as yaml from "yaml-eslint-parser";
    const parsers = { html, "component.html": angular, json: jsonc, vue, yaml };
    export default [
      backingFields.configs.strict,
      { settings: { "backing-fields": { typeInformation: "required" } } },
      ...Object.entries(parsers).map(([end, parser]) => ({ files: ["src/*." + end], languageOptions: { parser } })),
    ];`;

  it("the rules are silent in other languages", () => {
    const files = {
      "src/a.component.html": '<p class="a">{{ counter._count }}</p>',
      "src/index.html": '<!-- @backing --><p class="a">Hello</p>',
      "src/data.json": '{ "class": [1, { "get": true }] }',
      "src/data.yaml": "class:\n  - get: 1\n",
      "src/empty.yaml": "",
    };
    const command = `npx eslint ${Object.keys(files).join(" ")}`;
    expect(findings(folderWith(config, files), command)).toEqual([]);
  });

  it("a component's script without them stops the run", () => {
    const folder = folderWith(config, { "src/A.vue": `<script>${counter}</script>` });
    expect(shell(folder, "npx eslint src").stderr).toContain("this file is linted without types");
  });
});
