import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { applyEdit, lint } from "./support/lint.js";
import { anchorsIn, blocksIn, blockWith, linksIn, readPage, root } from "./support/markdown.js";

const NOTES = ["reports", "options", "settings", "typed"];

const docs = readdirSync(join(root, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name.replaceAll("\\", "/")}`);

function rulesThatReport({ code, language, notes }, rule) {
  const options = notes.options ? [JSON.parse(notes.options)] : [];
  const messages = lint(code, {
    filename: `file.${language}`,
    rules: rule && { [rule]: ["error", ...options] },
    settings: notes.settings && JSON.parse(notes.settings),
    typed: notes.typed,
  });
  return new Set(messages.map(({ ruleId }) => ruleId.replace("backing-fields/", "")));
}

function isBroken(link, page) {
  if (/^[a-z]+:/.test(link)) return false;
  const [path, anchor] = link.split("#");
  const target = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(join(root, target))) return true;
  return anchor !== undefined && !anchorsIn(readPage(target)).includes(anchor);
}

describe.each(["README.md", "CONTRIBUTING.md", ...docs])("%s", (page) => {
  const text = readPage(page);
  const rule = /^docs\/rules\/(.*)\.md$/.exec(page)?.[1];
  const examples = blocksIn(text).filter(({ language }) => /^[jt]sx?$/.test(language));

  for (const example of examples) {
    const { reports, options } = example.notes;
    it(`line ${example.line} is reported by ${reports ?? "no rule"}`, () => {
      expect(NOTES).toEqual(expect.arrayContaining(Object.keys(example.notes)));
      if (!rule) expect(options, "Options belong on a rule's page.").toBeUndefined();
      expect(rulesThatReport(example, rule)).toEqual(new Set(reports?.split(/, */)));
    });
  }

  it("has no broken link", () => {
    expect(linksIn(text).filter((link) => isBroken(link, page))).toEqual([]);
  });
});

describe.each(Object.keys(plugin.rules))("the page of %s", (rule) => {
  it("shows code that is reported and code that is not", () => {
    const blocks = blocksIn(readPage(`docs/rules/${rule}.md`));
    const examples = blocks.filter(({ language }) => /^[jt]sx?$/.test(language));
    expect(new Set(examples.map(({ notes }) => notes.reports))).toEqual(new Set([rule, undefined]));
  });
});

describe("the README", () => {
  it("links to every page", () => {
    expect(linksIn(readPage("README.md"))).toEqual(expect.arrayContaining(docs));
  });

  it("quotes the real message and suggestion", () => {
    const code = blockWith("README.md", "class Player");
    const [{ message, suggestions }] = lint(code, { filename: "file.js" });
    const [before, after] = blockWith("README.md", "+    this.")
      .split("\n")
      .map((line) => line.slice(1));

    expect(readPage("README.md")).toContain(`> ${message}`);
    expect(applyEdit(code, suggestions[0].fix)).toBe(code.replace(before, after));
  });

  it("names the tarball of this version", () => {
    const tarball = `${plugin.meta.name}-${plugin.meta.version}.tgz`;
    expect(readPage("README.md")).toContain(tarball);
    expect(readPage("docs/configuration.md")).toContain(tarball);
  });
});

describe("the guides", () => {
  it.each([
    ["docs/ci.md", ".github/workflows/lint.yml"],
    ["docs/editor.md", ".vscode/settings.json"],
    ["docs/editor.md", ".vscode/extensions.json"],
  ])("%s shows the example's %s", (page, file) => {
    expect(readPage(page)).toContain(readPage(`examples/player/${file}`));
  });

  it("give oxlint the rules of recommended", () => {
    const { rules } = JSON.parse(blockWith("docs/configuration.md", "jsPlugins"));
    expect(rules).toEqual(plugin.configs.recommended.rules);
  });
});
