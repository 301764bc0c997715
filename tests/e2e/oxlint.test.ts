import { beforeAll, describe, expect, it } from "vitest";
import { createFolder, shell } from "../support/folder.js";
import { blockWith } from "../support/markdown.js";
import { EXAMPLE, EXAMPLE_FINDINGS, install, PLAIN, PLAIN_FINDINGS, read } from "./user.js";

const CONFIG = { ".oxlintrc.json": blockWith("docs/configuration.md", "jsPlugins") };

describe("oxlint", () => {
  let project;
  beforeAll(() => {
    project = install(["oxlint@1.98.0"]);
  });

  it("finds what ESLint finds", () => {
    const folder = createFolder(project, { ...EXAMPLE, ...PLAIN, ...CONFIG });
    const { status, stdout } = shell(folder, "npx oxlint src --format json");
    const found = JSON.parse(stdout).diagnostics.map(
      ({ filename, labels, code }) =>
        `${filename}:${labels[0].span.line} ${code.replace(/^backing-fields\((.*)\)$/, "$1")}`,
    );
    expect(found.sort()).toEqual([...PLAIN_FINDINGS, ...EXAMPLE_FINDINGS]);
    expect(status).toBe(1);
  });

  it("applies an autofix", () => {
    const code = `class Tab {
      #title = "";
      get title() { return this.#title; }
      toString() { return this.#title; }
    }
    export const label = String(new Tab());`;
    const folder = createFolder(project, { "tab.js": code, ...CONFIG });
    expect(shell(folder, "npx oxlint --fix").status).toBe(0);
    expect(read(folder, "tab.js")).toContain("toString() { return this.title; }");
  });

  it.each(["vue", "svelte"])("fixes a .%s file in the language of its script", (extension) => {
    const component = (attributes, type = "") => `<script${attributes}>
      class List {
        #items${type && `: ${type}`} = [];
        get items()${type && `: readonly ${type}`} { return this.#items; }
        first() { return this.#items[0]; }
        count() { return size(this.#items); }
      }
      const size = (items${type && `: ${type}`}) => items.length;
      show(new List().count());
    </script>`;
    const folder = createFolder(project, {
      [`Plain.${extension}`]: component(""),
      [`Typed.${extension}`]: component(' lang="ts"', "string[]"),
      ...CONFIG,
    });
    shell(folder, "npx oxlint --fix");
    expect(read(folder, `Plain.${extension}`)).toContain("size(this.items)");
    expect(read(folder, `Typed.${extension}`)).toContain("size(this.#items)");
  });
});
