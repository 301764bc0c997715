import { runInNewContext } from "node:vm";
import { join } from "node:path";
import { build } from "rolldown";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { createFolder, shell, writeFiles } from "../support/folder.js";
import { blockWith } from "../support/markdown.js";
import { COMMAND, ESLINT, install, read, succeed, TYPESCRIPT, VUE } from "./user.js";

const RUNTIME = "eslint-plugin-backing-fields/runtime";

let project;
beforeAll(() => {
  project = install([ESLINT, TYPESCRIPT, VUE, "jest@29.7.0"]);
});

function jestSuite(specifier) {
  return `const { Lazy } = require("${specifier}");
    test("computes", () => expect(new Lazy(() => 7).value).toBe(7));`;
}

describe("the installed runtime", () => {
  it.each(["node", "./browser.cjs"])("loads in Jest 29, in the environment %s", (environment) => {
    const folder = createFolder(project, {
      "package.json": {},
      "lazy.test.js": jestSuite(RUNTIME),
      // It resolves packages as jest-environment-jsdom does.
      "browser.cjs": `module.exports = class extends require("jest-environment-node").default {
        exportConditions() { return ["browser"]; }
      };`,
    });
    expect(shell(folder, `npx jest --env ${environment}`).stderr).toContain("1 passed, 1 total");
  });

  it("is one module for `require` and `import`", () => {
    const folder = createFolder(project, {
      "main.cjs": `import("${RUNTIME}").then(({ Lazy }) => console.log(Lazy === require("${RUNTIME}").Lazy));`,
    });
    expect(succeed(folder, "node main.cjs")).toBe("true\n");
  });

  it("has types for CommonJS and for modules", () => {
    const code = `import { Lazy } from "${RUNTIME}"; export const n: string = new Lazy(() => 7).value;`;
    const folder = createFolder(project, { "a.cts": code, "b.mts": code });
    const { stdout } = shell(folder, "npx tsc --module node16 --noEmit a.cts b.mts");
    expect(stdout.match(/TS\d+/g)).toEqual(["TS2322", "TS2322"]);
  });

  it("works in Vue, as the guide shows", () => {
    const folder = createFolder(project, { "main.js": blockWith("docs/runtime.md", "reactive(") });
    expect(succeed(folder, "node main.js")).toBe("50\n60\n");
  });

  it("runs in a minified browser bundle, with nothing of Node", async () => {
    const folder = createFolder(project, {
      "main.js": `import { Lazy } from "${RUNTIME}"; show(new Proxy(new Lazy(() => 7), {}).value);`,
    });
    const { output } = await build({
      input: join(folder, "main.js"),
      platform: "browser",
      write: false,
      output: { format: "iife", minify: true },
    });
    const shown = [];
    runInNewContext(output[0].code, { show: (value) => shown.push(value) });
    expect(shown).toEqual([7]);
    expect(output[0].code).not.toContain("only once");
  });
});

describe("--copy-runtime", () => {
  const COPY = `${COMMAND} --copy-runtime src/runtime`;
  const copyInto = (files) => {
    const folder = createFolder(project, files);
    return { folder, stdout: succeed(folder, COPY) };
  };
  /** The copy, in a place where no package is installed. */
  const alone = (folder, file) =>
    createFolder(inject("workspace"), {
      "package.json": read(folder, "package.json"),
      [file]: read(folder, `src/runtime/${file}`),
    });

  it.each([
    ["lazy.js", "new Lazy(() => 7).value"],
    ["guarded.js", "new Guarded(7).value"],
    ["once.js", "new Once().value ?? 7"],
  ])("writes a module %s that stands alone", (file, expression) => {
    const folder = alone(copyInto({ "package.json": { type: "module" } }).folder, file);
    const [, name] = /new (\w+)/.exec(expression);
    writeFiles(folder, {
      "main.js": `import { ${name} } from "./${file}"; console.log(${expression});`,
    });
    expect(succeed(folder, "node main.js")).toBe("7\n");
  });

  it("writes CommonJS for a project without imports, which Jest loads", () => {
    const { folder } = copyInto({
      "package.json": {},
      "a.test.js": jestSuite("./src/runtime/lazy"),
    });
    expect(shell(folder, "npx jest").stderr).toContain("1 passed, 1 total");
  });

  it("writes modules for a bundled JavaScript project", () => {
    const { folder } = copyInto({ "package.json": {}, "a.js": "export {};", "vite.config.ts": "" });
    expect(read(folder, "src/runtime/lazy.js")).toContain("export { Lazy, lazy };");
  });

  it("writes TypeScript that compiles, and names no rule that the project may lack", () => {
    const compilerOptions = { strict: true, noEmit: true, target: "es2022", types: [] };
    const { folder } = copyInto({ "package.json": {}, "tsconfig.json": { compilerOptions } });
    expect(shell(folder, "npx tsc")).toMatchObject({ status: 0 });
    expect(read(folder, "src/runtime/once.ts")).not.toContain("eslint-disable");
  });

  it("prints an option with which the suggestion imports the copy", () => {
    const { folder, stdout } = copyInto({
      "package.json": { type: "module" },
      "src/report.js": "export class Report { #rows; get rows() { return (this.#rows ??= []); } }",
    });
    writeFiles(folder, {
      "eslint.config.js": `import plugin from "eslint-plugin-backing-fields";
        export default [plugin.configs.recommended, { rules: { ${stdout.slice(stdout.indexOf('"'))} } }];`,
    });
    const results = shell(folder, "npx eslint src --format json").stdout;
    const messages = JSON.parse(results).flatMap((result) => result.messages);
    expect(messages).toHaveLength(1);
    const { fix } = messages[0].suggestions?.[0] ?? messages[0];
    expect(fix.text).toContain('import { Lazy } from "./runtime/lazy.js"');
  });

  it("writes nothing if one of the files exists", () => {
    const folder = createFolder(project, { "package.json": {}, "src/runtime/once.js": "// Mine." });
    expect(shell(folder, COPY)).toEqual({
      status: 2,
      stdout: "",
      stderr: "src/runtime/once.js exists already, so nothing was copied.\n",
    });
    expect(read(folder, "src/runtime/once.js")).toBe("// Mine.");
    expect(() => read(folder, "src/runtime/lazy.js")).toThrow("ENOENT");
  });
});
