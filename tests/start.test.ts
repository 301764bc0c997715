import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { createFolder, shell } from "./support/folder.js";
import { root } from "./support/markdown.js";

const temporary = mkdtempSync(join(tmpdir(), "backing-fields-start-"));
afterAll(() => rmSync(temporary, { recursive: true }));

/** Types `npm start` outside the checkout, one level above a new folder with `files`. */
function start(files, rest = "") {
  const folder = basename(createFolder(temporary, files));
  return shell(temporary, `npm start --silent --prefix "${root}" -- ${folder} ${rest}`);
}

function rulesIn(output) {
  return [...output.matchAll(/^ +\d+:\d+ .* (\S+)$/gm)].map(([, rule]) => basename(rule));
}

const PASS_THROUGH = `export class Tab {
  #title = "";
  get title() { return this.#title; }
  set title(title) { this.#title = title; }
}`;
const GAUGE = `export class Gauge {
  protected _level = 0;
  get level() { return this._level; }
  set level(level) { this._level = Math.max(0, level); }
}`;
// Only types show that this skips the setter.
const TANK = `import { Gauge } from "./gauge.js";
export class Tank extends Gauge {
  drain() { this._level -= 1; }
}`;

describe("npm start", () => {
  it("shows the three main rules on the example, and succeeds", () => {
    const { status, stdout } = shell(root, "npm start");
    expect(new Set(rulesIn(stdout))).toEqual(
      new Set(["no-direct-backing-access", "require-lazy-wrapper", "no-mutating-getter"]),
    );
    expect(status).toBe(0);
  });

  it("lints a folder with recommended", () => {
    expect(start({ "tab.js": PASS_THROUGH })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Preset: recommended\. Files: 1, .*\n.*\nNo problems\.\n$/),
    });
  });

  it.each(["strict", "--preset strict"])(
    "takes a preset as `%s`, and fails on findings",
    (rest) => {
      const { status, stdout } = start({ "tab.js": PASS_THROUGH }, rest);
      expect(rulesIn(stdout)).toEqual(["prefer-auto-accessor"]);
      expect(status).toBe(1);
    },
  );

  it("uses types for what the tsconfig includes, and still lints the rest", () => {
    const { stdout } = start({
      "tsconfig.json": { extends: "not-installed", include: ["src"] },
      "src/gauge.ts": GAUGE,
      "src/tank.ts": TANK,
      "tools/view.tsx": "export class View { get body(): unknown { return <p>{this.body}</p>; } }",
    });
    expect(stdout).toContain("Files: 3, of which 2 with types.");
    expect(rulesIn(stdout)).toEqual(["no-direct-backing-access", "no-recursive-accessor"]);
  });

  it("finds a nested tsconfig and follows its references, even round a cycle", () => {
    const { stdout } = start({
      "app/tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
      "app/tsconfig.app.json": { include: ["src"], references: [{ path: "." }, { path: "gone" }] },
      "app/src/gauge.ts": GAUGE,
      "app/src/tank.ts": TANK,
      "app/build.js": "",
    });
    expect(rulesIn(stdout)).toEqual(["no-direct-backing-access"]);
  });

  it("heeds the folder's .gitignore and our disable comments, but not its ESLint set-up", () => {
    const output = start(
      {
        ".gitignore": "out/",
        ".eslintignore": "src",
        "eslint.config.js": 'throw new Error("Loaded.");',
        "out/tab.js": PASS_THROUGH,
        "src/tab.js": `/* eslint-disable backing-fields/prefer-auto-accessor */\n${PASS_THROUGH}`,
        "src/log.js": `/* eslint-env node */
          /* eslint no-console: "error", import/first: "error" */
          // eslint-disable-next-line react/no-danger, no-alert
          console.log();`,
      },
      "strict",
    );
    expect(output).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Preset: strict\. Files: 3, .*\n.*\nNo problems\.\n$/),
      stderr: "",
    });
  });

  it("reports a file that does not parse", () => {
    const { status, stdout } = start({ "broken.ts": "class {" });
    expect(stdout).toContain("Parsing error");
    expect(status).toBe(1);
  });

  it.each([
    ["a missing folder", "no-such-folder", /^There is no folder .*no-such-folder\.\n$/],
    ["an unknown preset", ". loose", /^Unknown preset "loose"\. Use one of: essential, .*\n$/],
    ["an unknown flag", ". --fast", /^Unknown option --fast\. .*\n$/],
    ["two presets", ". strict --preset essential", /^Give one preset, .*\n$/],
    ["--fix for the example", "--fix", /^Name what to fix: .*\n$/],
    ["a folder without code", ".", /^There is no TypeScript or JavaScript in .*\n$/],
  ])("answers %s in one line", (_, words, error) => {
    const command = `npm start --silent --prefix "${root}" -- ${words}`;
    expect(shell(createFolder(temporary), command)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(error),
    });
  });
});
