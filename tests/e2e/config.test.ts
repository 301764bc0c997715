import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { createFolder, shell } from "../support/folder.js";
import { blockWith, readPage } from "../support/markdown.js";
import {
  COMMAND,
  ESLINT,
  EXAMPLE,
  EXAMPLE_FINDINGS,
  findings,
  GHA_FORMATTER,
  INHERITED,
  INHERITED_FINDINGS,
  install,
  messages,
  PLAIN,
  PLAIN_FINDINGS,
  TYPESCRIPT,
  TYPESCRIPT_ESLINT,
} from "./user.js";

const guide = (words) => blockWith("docs/configuration.md", words);
const AS_OBJECT = guide("export default [");
const COMMON_JS = guide("require(");
const TYPE_CHECKED = guide("satisfies Settings");
const ESLINTRC = guide("recommended-legacy");

describe.each([
  ["ESLint 10", [ESLINT, TYPESCRIPT]],
  ["ESLint 9 with the oldest TypeScript", ["eslint@9.39.5", "typescript@5.4.5"]],
])("%s", (_, packages) => {
  let project;
  beforeAll(() => {
    const languages = ["@eslint/json@2.1.2", "@eslint/markdown@9.0.0"];
    project = install([...packages, TYPESCRIPT_ESLINT, "jiti@2.7.0", ...languages]);
  });

  it.each([
    ["as an object", "eslint.config.js", AS_OBJECT],
    ["by name", "eslint.config.js", guide('"backing-fields/recommended"')],
    ["from CommonJS", "eslint.config.cjs", COMMON_JS],
  ])("takes a preset %s", (_, file, config) => {
    expect(findings(createFolder(project, { ...PLAIN, [file]: config }))).toEqual(PLAIN_FINDINGS);
  });

  it("imports the same wrapper from whichever folder it runs in", () => {
    const folder = createFolder(project, {
      "eslint.config.js": `import backingFields from "eslint-plugin-backing-fields";
        const wrapper = { from: "./src/util/once.js", name: "Once" };
        export default [
          backingFields.configs.recommended,
          { rules: { "backing-fields/require-lazy-wrapper": ["error", { wrapper }] } },
        ];`,
      "src/util/once.js": "export class Once {}",
      "src/report.js": "export class Report { #rows; get rows() { return (this.#rows ??= []); } }",
    });
    for (const cwd of [folder, join(folder, "src")]) {
      const [{ fix, suggestions }] = messages(cwd);
      expect((fix ?? suggestions[0].fix).text).toContain('from "./util/once.js"');
    }
  });

  it("takes settings", () => {
    const folder = createFolder(project, {
      "eslint.config.js": guide("accessorMethods"),
      "tab.js": `export class Tab {
        #title = "";
        getTitle() { return this.#title; }
        setTitle(title) { this.#title = title.trim(); }
        rename(title) { this.#title = title; }
      }`,
    });
    expect(findings(folder)).toEqual(["tab.js:5 no-direct-backing-access"]);
  });

  it("runs the command", () => {
    expect(findings(createFolder(project, EXAMPLE), COMMAND)).toEqual(EXAMPLE_FINDINGS);
  });

  it("lints the example with its own config", () => {
    expect(findings(createFolder(project, EXAMPLE))).toEqual(EXAMPLE_FINDINGS);
  });

  it("loads eslint.config.ts, and takes types from projectService", () => {
    const folder = createFolder(project, { ...INHERITED, "eslint.config.ts": TYPE_CHECKED });
    expect(findings(folder)).toEqual(INHERITED_FINDINGS);
  });

  it("type-checks eslint.config.ts", () => {
    const folder = createFolder(project, {
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", strict: true, noEmit: true, skipLibCheck: true },
      },
      "right.ts": TYPE_CHECKED,
      "wrong-option.ts": TYPE_CHECKED.replace('"avoidable"', '"some"'),
      "wrong-preset.ts": TYPE_CHECKED.replace("backingFields.configs.rec", "$&c"),
      "wrong-setting.ts": TYPE_CHECKED.replace('"required"', "true"),
    });
    expect(shell(folder, "npx tsc").stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm)).toEqual([
      "wrong-option.ts",
      "wrong-preset.ts",
      "wrong-setting.ts",
    ]);
  });

  it("leaves JSON and Markdown alone, even where types are required", () => {
    const folder = createFolder(project, {
      "data.json": '{ "a": 1, "a": 2 }',
      "notes.md": "# One\n\n### Three\n",
      "eslint.config.js": `
        import json from "@eslint/json";
        import markdown from "@eslint/markdown";
        import backingFields from "eslint-plugin-backing-fields";
        export default [
          backingFields.configs.strict,
          { settings: { "backing-fields": { typeInformation: "required" } } },
          { files: ["*.json"], language: "json/json", ...json.configs.recommended },
          ...markdown.configs.recommended,
        ];`,
    });
    expect(findings(folder, "npx eslint data.json notes.md")).toEqual([
      "data.json:1 json/no-duplicate-keys",
      "notes.md:3 markdown/heading-increment",
    ]);
  });
});

describe("ESLint 8.57", () => {
  let project;
  beforeAll(() => {
    project = install(["eslint@8.57.1", TYPESCRIPT, TYPESCRIPT_ESLINT, GHA_FORMATTER]);
  });

  it("takes a legacy preset for JavaScript and TypeScript", () => {
    const folder = createFolder(project, { ...EXAMPLE, ...PLAIN, ".eslintrc.json": ESLINTRC });
    expect(findings(folder, "npx eslint src", { ESLINT_USE_FLAT_CONFIG: "false" })).toEqual([
      ...PLAIN_FINDINGS,
      ...EXAMPLE_FINDINGS,
    ]);
  });

  it("runs every rule with its defaults and with types", () => {
    const folder = createFolder(project, {
      ...INHERITED,
      ".eslintrc.json": {
        extends: ["plugin:backing-fields/strict-legacy"],
        parser: "@typescript-eslint/parser",
        parserOptions: { projectService: true },
      },
    });
    expect(findings(folder, "npx eslint src --ext .ts")).toEqual(INHERITED_FINDINGS);
  });

  it("takes a flat preset from CommonJS", () => {
    const folder = createFolder(project, { ...PLAIN, "eslint.config.cjs": COMMON_JS });
    expect(findings(folder, "npx eslint src")).toEqual(PLAIN_FINDINGS);
  });

  it.each([
    [".eslintrc.json", ESLINTRC],
    ["eslint.config.cjs", COMMON_JS],
  ])("fails the workflow's step on a finding, with %s", (file, config) => {
    const step = readPage("docs/ci.md").match(/(?<=- run: )npx eslint.*/)[0];
    const folder = createFolder(project, { ...PLAIN, [file]: config });
    const { status, stdout } = shell(folder, step, { GITHUB_ACTIONS: "true" });
    expect(stdout).toMatch(/^::error file=.*player\.js,line=11,/m);
    expect(status).toBe(1);
  });

  it("runs the command", () => {
    const folder = createFolder(project, { ...PLAIN, ...INHERITED });
    expect(findings(folder, COMMAND)).toEqual([...PLAIN_FINDINGS, ...INHERITED_FINDINGS]);
  });
});

describe.each(["22.23.3", "24.21.0"])("Node %s", (version) => {
  const ESLINT_ON_IT = "npx node ../node_modules/eslint/bin/eslint.js";
  let project;
  beforeAll(() => {
    project = install([`node@${version}`, ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT]);
  });

  it("lints the example", () => {
    const folder = createFolder(project, EXAMPLE);
    expect(shell(folder, "npx node --version").stdout).toContain(version);
    expect(findings(folder, ESLINT_ON_IT)).toEqual(EXAMPLE_FINDINGS);
  });

  it("loads the plugin from CommonJS", () => {
    const folder = createFolder(project, { ...PLAIN, "eslint.config.cjs": COMMON_JS });
    expect(findings(folder, ESLINT_ON_IT)).toEqual(PLAIN_FINDINGS);
  });
});
