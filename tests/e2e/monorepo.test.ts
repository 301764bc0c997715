import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { createFolder } from "../support/folder.js";
import { blockWith } from "../support/markdown.js";
import { ESLINT, findings, INHERITED, succeed, TYPESCRIPT, TYPESCRIPT_ESLINT } from "./user.js";

const manifest = (name, packages, more = {}) => ({
  name,
  type: "module",
  dependencies: Object.fromEntries(packages.map((spec) => spec.split(/(?<=.)@(.*)/, 2))),
  ...more,
});

/** Only the compiler's flags say that `measure()` can return 0, and 6.0 numbers them anew. */
const SOURCES = {
  ...INHERITED,
  "src/measure.ts": "export const measure = () => Date.now();",
  "src/box.ts": `import { measure } from "./measure.js";
  export class Box {
    #size: number | undefined;
    get size() { return (this.#size ||= measure()); }
  }`,
};

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

describe("a pnpm workspace", () => {
  let root;
  beforeAll(() => {
    const plugin = `eslint-plugin-backing-fields@file:${inject("tarball")}`;
    const app = (name, typescript) =>
      inFolder(`apps/${name}`, {
        ...SOURCES,
        "package.json": manifest(name, [ESLINT, typescript, plugin, "shared@workspace:*"]),
        "eslint.config.js": `import backingFields from "eslint-plugin-backing-fields";
          import shared from "shared";
          export default [shared, backingFields.configs.essential];`,
      });
    root = createFolder(inject("workspace"), {
      "pnpm-workspace.yaml": "packages: [apps/*, packages/*]",
      "package.json": manifest("root", [ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, plugin]),
      "eslint.config.js": blockWith("docs/configuration.md", "packages/*"),
      ...inFolder("packages/gauge", {
        "package.json": manifest("gauge", [], { exports: "./src/gauge.ts" }),
        "tsconfig.json": INHERITED["tsconfig.json"],
        "src/gauge.ts": INHERITED["src/gauge.ts"],
      }),
      ...inFolder("packages/tank", {
        "package.json": manifest("tank", ["gauge@workspace:*"]),
        "tsconfig.json": INHERITED["tsconfig.json"],
        "src/tank.ts": INHERITED["src/tank.ts"].replace("./gauge.js", "gauge"),
      }),
      ...inFolder("packages/shared", {
        "package.json": manifest("shared", [ESLINT, "typescript@5.9.3", TYPESCRIPT_ESLINT]),
        "index.js": `import { parser } from "typescript-eslint";
          export default {
            files: ["src/*.ts"],
            languageOptions: { parser, parserOptions: { projectService: true } },
          };`,
      }),
      ...app("six", TYPESCRIPT),
      ...app("seven", "typescript@7.1.2"),
    });
    succeed(root, "npx --yes pnpm@10.34.10 install --prefer-offline");
  });

  it("finds a base class in another package, with the guide's config", () => {
    expect(findings(root, "npx eslint packages")).toEqual([
      "packages/tank/src/tank.ts:3 no-direct-backing-access",
    ]);
  });

  it.each(["six", "seven"])(
    "uses the TypeScript 5.9 of a shared config beside version %s",
    (app) => {
      expect(findings(join(root, "apps", app), "npx eslint src")).toEqual([
        "src/box.ts:4 no-broken-lazy-guard",
        "src/tank.ts:3 no-direct-backing-access",
      ]);
    },
  );
});
