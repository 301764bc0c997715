import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Linter } from "eslint";
import { afterAll, describe, expect, it } from "vitest";
import plugin from "../../../src/index.js";
import { client } from "./cases.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "wrapper-paths-")));
afterAll(() => rmSync(root, { recursive: true }));

for (const file of ["app/eslint.config.js", "app/src/util/once.ts", "bare/src/util/once.js"]) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), "");
}

/** The module that the fixed `src/net/client.js` of a project imports, when linted from `cwd`. */
function importedFor(from, cwd, project = "app") {
  const { output } = new Linter({ cwd: join(root, cwd) }).verifyAndFix(
    client(`#rows; get rows() { return (this.#rows ??= []); }`),
    {
      plugins: { "backing-fields": plugin },
      rules: {
        "backing-fields/require-lazy-wrapper": ["error", { wrapper: { from, name: "Once" } }],
      },
    },
    join(root, project, "src/net/client.js"),
  );
  return /from "(.*)"/.exec(output)[1];
}

describe.each(["app", "app/src", "app/src/net", "."])("run from %s", (cwd) => {
  it.each([
    ["a path from the config's folder", "./src/util/once.js", "../util/once.js"],
    ["a module that is still to be written", "./src/later.js", "../later.js"],
    ["an absolute path", join(root, "app/src/util/once.js"), "../util/once.js"],
    ["a file URL", pathToFileURL(join(root, "app/src/util/once.js")).href, "../util/once.js"],
    ["an alias", "@/util/once", "@/util/once"],
    ["a bundler's path from the root", "/src/util/once.js", "/src/util/once.js"],
  ])("%s", (_name, from, specifier) => {
    expect(importedFor(from, cwd)).toBe(specifier);
  });
});

it("finds the module where the config is elsewhere", () => {
  expect(importedFor("./src/util/once.js", "bare/src", "bare")).toBe("../util/once.js");
});

it("still takes a path from the working directory", () => {
  expect(importedFor("./app/src/util/once.js", ".")).toBe("../util/once.js");
});

it("names a URL that is no file's", () => {
  expect(() => importedFor("file:///a%2Fb.js", "app")).toThrow(/wrapper\.from is "file:/);
});
