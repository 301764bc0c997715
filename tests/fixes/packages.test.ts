import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { afterAll, describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { createFolder } from "../support/folder.js";

const tsconfig = {
  compilerOptions: { strict: true, module: "preserve", lib: ["es2022"], types: [], noEmit: true },
};

const folder = createFolder(tmpdir(), {
  "core/tsconfig.json": tsconfig,
  "core/shape.ts": `
    export class Shape {
      protected _size = 1;
      protected _tint = 1;
      get size() { return this._size; }
      get tint() { return this._tint; }
      area() { return this._size ** 2; }
      shade() { return this._tint / 2; }
    }`,
  "core/ghost.ts": `
    import { Shape } from "./shape.js";
    export class Ghost extends Shape { override get tint() { return 0; } }`,
  "app/tsconfig.json": tsconfig,
  "app/dot.ts": `
    import { Shape } from "../core/shape.js";
    export class Dot extends Shape {
      override get size() { return 0; }
      glow() { return this._tint * 2; }
    }`,
});

afterAll(() => {
  rmSync(folder, { recursive: true });
});

/** For each file, whether each of its reports has an autofix. */
async function autofixesUnder(autofix) {
  const eslint = new ESLint({
    cwd: folder,
    overrideConfigFile: true,
    overrideConfig: {
      files: ["**/*.ts"],
      plugins: { "backing-fields": plugin },
      rules: { "backing-fields/no-direct-backing-access": "error" },
      settings: { "backing-fields": { autofix } },
      languageOptions: { parser, parserOptions: { projectService: true, tsconfigRootDir: folder } },
    },
  });
  const fixesIn = async (file) => {
    const [{ messages }] = await eslint.lintFiles(file);
    return messages.map(({ fix }) => fix?.text);
  };
  return { core: await fixesIn("core/shape.ts"), app: await fixesIn("app/dot.ts") };
}

describe("two packages under projectService", () => {
  it("get no autofix past an override in the sibling, which the program does not show", async () => {
    expect(await autofixesUnder("proven")).toEqual({
      core: [undefined, undefined],
      app: [undefined],
    });
  });

  it("get one under assumeNoOverrides, but not past an override in the same package", async () => {
    expect(await autofixesUnder("assumeNoOverrides")).toEqual({
      core: ["size", undefined],
      app: [undefined],
    });
  });
});
