import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { createFolder, shell, writeFiles } from "../support/folder.js";
import { blockWith, readPage } from "../support/markdown.js";
import {
  ESLINT,
  EXAMPLE,
  EXAMPLE_FINDINGS,
  findings,
  GHA_FORMATTER,
  INHERITED,
  INHERITED_FINDINGS,
  install,
  PLAIN,
  PLAIN_FINDINGS,
  read,
  succeed,
  TYPESCRIPT,
  TYPESCRIPT_ESLINT,
} from "./user.js";

const guide = (words) => blockWith("docs/ci.md", words).trim();

function config(preset, more = {}) {
  return {
    "eslint.config.js": `import backingFields from "eslint-plugin-backing-fields";
      export default [backingFields.configs.${preset}, ${JSON.stringify(more)}];`,
  };
}
const MENDED = { "src/player.js": PLAIN["src/player.js"].replace("#volume +=", "volume +=") };

let project;
beforeAll(() => {
  const formatters = [GHA_FORMATTER, "@microsoft/eslint-formatter-sarif@3.1.0"];
  project = install([ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, ...formatters]);
});

describe("the exit code", () => {
  const wrongSetting = { settings: { "backing-fields": { naming: "_" } } };
  const wrongOption = { rules: { "backing-fields/no-mutating-getter": ["error", { cache: 1 }] } };

  it.each([
    [0, "clean code", { ...MENDED, ...config("strict") }],
    [1, "a finding", { ...PLAIN, ...config("essential") }],
    [2, "a wrong setting", { ...MENDED, ...config("essential", wrongSetting) }],
    [2, "a wrong option", { ...MENDED, ...config("essential", wrongOption) }],
  ])("is %i for %s", (status, _, files) => {
    expect(shell(createFolder(project, files), "npx eslint").status).toBe(status);
  });
});

describe("reports", () => {
  it("the workflow's commands print an annotation for each finding, and fail", () => {
    const folder = install([ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, GHA_FORMATTER]);
    writeFiles(folder, EXAMPLE);
    const workflow = readPage("examples/player/.github/workflows/lint.yml");
    const commands = workflow.match(/(?<=- run: ).*/g).join(" && ");
    const { status, stdout } = shell(folder, commands, { GITHUB_ACTIONS: "true" });

    const annotations = stdout.match(/^::error .*/gm);
    expect(annotations).toHaveLength(EXAMPLE_FINDINGS.length);
    expect(annotations[1]).toContain(
      `::error file=${join(folder, "src/player.ts")},line=28,col=5::Writing \`#volume\` skips`,
    );
    expect(status).toBe(1);
  });

  it("SARIF has each finding with its range, and each rule with its page", () => {
    const folder = createFolder(project, { ...PLAIN, ...config("recommended") });
    expect(shell(folder, guide("eslint.sarif")).status).toBe(1);

    const id = "backing-fields/no-direct-backing-access";
    const region = { startLine: 11, startColumn: 5, endLine: 11, endColumn: 17 };
    const helpUri = expect.stringMatching(/^file:.*no-direct-backing-access\.md$/);
    expect(JSON.parse(read(folder, "eslint.sarif")).runs).toMatchObject([
      {
        tool: { driver: { rules: [{ id, helpUri }] } },
        results: [{ ruleId: id, level: "error", locations: [{ physicalLocation: { region } }] }],
      },
    ]);
  });
});

describe("a large code base", () => {
  const report = (...getters) => `export class Report {
    ${getters.map((name) => `#${name}; get ${name}() { return (this.#${name} ??= []); }`).join("\n")}
  }`;

  it("starts on essential, suppresses the rest, and fails only on new findings", () => {
    const folder = createFolder(project, {
      ...PLAIN,
      "src/report.js": report("rows"),
      ...config("essential"),
    });
    expect(findings(folder)).toEqual(PLAIN_FINDINGS);

    writeFiles(folder, { ...MENDED, ...config("recommended") });
    expect(findings(folder)).toEqual(["src/report.js:2 require-lazy-wrapper"]);
    succeed(folder, guide("--suppress-all"));
    expect(shell(folder, "npx eslint").status).toBe(0);

    writeFiles(folder, PLAIN);
    expect(findings(folder)).toEqual(PLAIN_FINDINGS);

    writeFiles(folder, { ...MENDED, "src/report.js": report("rows", "notes") });
    expect(findings(folder)).toEqual([
      "src/report.js:2 require-lazy-wrapper",
      "src/report.js:3 require-lazy-wrapper",
    ]);

    writeFiles(folder, { "src/report.js": report() });
    expect(shell(folder, "npx eslint").status).toBe(2);
    succeed(folder, guide("--prune-suppressions"));
    expect(shell(folder, "npx eslint").status).toBe(0);
  });
});

describe("--concurrency", () => {
  it("finds the same, across files too", () => {
    const folder = createFolder(project, { ...EXAMPLE, ...INHERITED });
    expect(findings(folder, "npx eslint --concurrency 2")).toEqual([
      ...EXAMPLE_FINDINGS,
      ...INHERITED_FINDINGS,
    ]);
  });
});

describe("--cache", () => {
  const CACHED = "npx eslint --cache";

  it("keeps a finding until the file or the settings change", () => {
    const folder = createFolder(project, { ...PLAIN, ...config("recommended") });
    expect(findings(folder, CACHED)).toEqual(PLAIN_FINDINGS);
    expect(read(folder, ".eslintcache")).toContain("no-direct-backing-access");
    expect(findings(folder, CACHED)).toEqual(PLAIN_FINDINGS);

    writeFiles(folder, config("recommended", { settings: { "backing-fields": { naming: [] } } }));
    expect(findings(folder, CACHED)).toEqual([]);

    writeFiles(folder, config("recommended"));
    expect(findings(folder, CACHED)).toEqual(PLAIN_FINDINGS);
    writeFiles(folder, MENDED);
    expect(findings(folder, CACHED)).toEqual([]);
  });

  it("misses a change to a base class, as the guide warns", () => {
    const folder = createFolder(project, {
      ...INHERITED,
      "eslint.config.js": EXAMPLE["eslint.config.js"],
      "src/gauge.ts": "export class Gauge { protected _level = 0; }",
    });
    expect(findings(folder, CACHED)).toEqual([]);

    writeFiles(folder, { "src/gauge.ts": INHERITED["src/gauge.ts"] });
    expect(findings(folder, CACHED)).toEqual([]);
    expect(findings(folder)).toEqual(INHERITED_FINDINGS);
  });
});
