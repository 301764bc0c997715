import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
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
  PLAIN,
  PLAIN_FINDINGS,
  read,
  succeed,
  TYPESCRIPT,
  TYPESCRIPT_ESLINT,
} from "./user.js";

const FAULTY = PLAIN["src/player.js"];

let project;
beforeAll(() => {
  project = install([ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, GHA_FORMATTER]);
});

const run = (files, words = "", env = {}) =>
  shell(createFolder(project, files), `${COMMAND} ${words}`, env);
const found = (files, words = "") => findings(createFolder(project, files), `${COMMAND} ${words}`);

describe("which files", () => {
  it("lints the current folder with no config, and with types", () => {
    expect(found({ ...PLAIN, ...INHERITED })).toEqual([...PLAIN_FINDINGS, ...INHERITED_FINDINGS]);
  });

  it("lints one file, with the types of the others", () => {
    expect(found({ ...PLAIN, ...INHERITED }, "src/tank.ts")).toEqual(INHERITED_FINDINGS);
  });

  it("lints a file once, whatever its name and however often it is given", () => {
    expect(found({ "src/[id].js": FAULTY }, '"src/[id].js" src .')).toHaveLength(1);
  });

  it("lints a folder outside the current one", () => {
    const folder = createFolder(project, { ...PLAIN, "src/gen/a.js": FAULTY, "here/a.js": "" });
    const command = `${COMMAND} ../src --ignore-pattern gen`;
    expect(findings(join(folder, "here"), command)).toEqual([`../${PLAIN_FINDINGS[0]}`]);
  });

  const BUILT = {
    ...PLAIN,
    ".git/info/exclude": "scratch.js",
    ".gitignore": "build/\n*.min.js",
    "base.json": { compilerOptions: { outDir: "src/out" } },
    "tsconfig.json": { extends: "./base.json" },
    "src/.gitignore": "generated.js\n!kept.min.js",
    "src/build/a.js": FAULTY,
    "src/generated.js": FAULTY,
    "src/kept.min.js": FAULTY,
    "src/lib.min.js": FAULTY,
    "src/node_modules/a/a.js": FAULTY,
    "src/out/a.js": FAULTY,
    "src/scratch.js": FAULTY,
  };
  const filesOf = (list) => list.map((finding) => finding.replace(/:.*/, ""));

  it.each([".", "src"])("skips build output in %s", (folder) => {
    expect(filesOf(found(BUILT, folder))).toEqual(["src/kept.min.js", "src/player.js"]);
  });

  it("lints build output that is named", () => {
    expect(found(BUILT, "src/build src/out src/node_modules/a src/lib.min.js")).toHaveLength(4);
  });

  it("skips each --ignore-pattern", () => {
    const files = { ...PLAIN, "src/a.spec.js": FAULTY, "test/a.js": FAULTY };
    const words = '--ignore-pattern "**/*.{spec,test}.js" --ignore-pattern test';
    expect(found(files, words)).toEqual(PLAIN_FINDINGS);
  });
});

describe("the output", () => {
  it("has the findings, a count for each rule, and why a file had no types", () => {
    const { status, stdout, stderr } = run(EXAMPLE);
    expect(stdout).toContain("Writing `#volume` skips the setter");
    expect(stdout.slice(stdout.indexOf("  2  backing-fields/"))).toBe(
      [
        "  2  backing-fields/no-direct-backing-access",
        "  1  backing-fields/require-lazy-wrapper",
        "  1  backing-fields/no-mutating-getter",
        "",
        "Preset: recommended. Files: 4, of which 3 with types.",
        "No types for eslint.config.js: not included by tsconfig.json.\n",
      ].join("\n"),
    );
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });

  it("says that --no-types left the types out", () => {
    const { status, stdout } = run(INHERITED, "--no-types");
    expect(stdout).toContain("No types for src/gauge.ts and 1 more: --no-types was given.");
    expect(status).toBe(0);
  });

  it("keeps stdout for --format json", () => {
    const { stdout, stderr } = run(PLAIN, "--format json");
    expect(JSON.parse(stdout)).toMatchObject([{ errorCount: 1 }]);
    expect(stderr).toContain("Preset: recommended.");
  });

  it("takes an installed formatter", () => {
    const { stdout } = run(EXAMPLE, "--format gha", { GITHUB_ACTIONS: "true" });
    expect(stdout.match(/^::error /gm)).toHaveLength(EXAMPLE_FINDINGS.length);
  });

  it("shows progress on a terminal, and erases it", () => {
    const folder = createFolder(project, {
      ...INHERITED,
      "tty.cjs": "process.stderr.isTTY = true;",
    });
    const { stderr } = shell(
      folder,
      "node --require ./tty.cjs ../node_modules/.bin/backing-fields src",
    );
    expect(stderr.split("\r\u001B[K").slice(1)).toEqual([
      "Looking for files",
      "Reading the types of tsconfig.json",
      "0/2 src/gauge.ts",
      "1/2 src/tank.ts",
      "",
    ]);
  });

  it("has the version", () => {
    expect(run({}, "--version").stdout).toBe(`${manifest.version}\n`);
  });

  it("has help on the options that the guide lists", () => {
    const optionsIn = (text) => new Set(text.match(/--[a-z][a-z-]+/g));
    expect(optionsIn(succeed(project, `${COMMAND} --help`))).toEqual(
      optionsIn(readPage("docs/command.md")),
    );
  });
});

describe("--fix", () => {
  const tab = (read) => `#!/usr/bin/env node
    /* eslint prefer-const: "error" */
    // eslint-disable-next-line no-alert
    let name = "";
    class Tab {
      #title = name;
      get title() { return this.#title; }
      set title(title) { this.#title = title.trim(); }
      label() { return this.${read} + this.${read}; }
    }
    console.log(new Tab().label());`;

  it.each(["tab.js", "tab.ts"])("applies our autofixes to %s, and no others", (file) => {
    const folder = createFolder(project, { [file]: tab("#title"), "tsconfig.json": {} });
    expect(succeed(folder, `${COMMAND} --fix`)).toContain("Files fixed: 1.\nNo problems.");
    expect(read(folder, file)).toBe(tab("title"));
  });

  it.each([
    ["--fix", "#title"],
    ["--fix --assume-no-overrides", "title"],
  ])("with %s, an exported class reads %s", (words, name) => {
    const exported = (code) => code.replace("class", "export class");
    const folder = createFolder(project, { "tab.js": exported(tab("#title")) });
    shell(folder, `${COMMAND} ${words}`);
    expect(read(folder, "tab.js")).toBe(exported(tab(name)));
  });

  it("is needed to change a file", () => {
    const folder = createFolder(project, { "tab.js": tab("#title") });
    expect(shell(folder, COMMAND).stdout).toContain("fixable with the `--fix` option");
    expect(read(folder, "tab.js")).toBe(tab("#title"));
  });

  it("still reports what only types show in a fixed file", () => {
    const tank = `${tab("#title")}\n${INHERITED["src/tank.ts"]}`;
    expect(found({ ...INHERITED, "src/tank.ts": tank }, "--fix")).toEqual([
      "src/tank.ts:14 no-direct-backing-access",
    ]);
  });
});

describe("--explain", () => {
  it("prints what the guide shows", () => {
    const files = { "speaker.js": blockWith("docs/command.md", "class Speaker") };
    const { status, stdout } = run(files, "--explain speaker.js");
    expect(stdout).toContain(blockWith("docs/command.md", "volume of Speaker"));
    expect(stdout).toContain("No types, so base classes in other files are not seen");
    expect(status).toBe(0);
  });

  it("finds a field in another file", () => {
    const tank = INHERITED["src/tank.ts"].replace(
      "drain",
      "get level() { return super.level; } $&",
    );
    const { stdout } = run({ ...INHERITED, "src/tank.ts": tank }, "--explain src/tank.ts");
    expect(stdout).toContain("`_level` (gauge.ts, line 2), paired by its name");
  });

  it("says so if a file has no property", () => {
    expect(run({ "a.js": "" }, "--explain a.js").stdout).toContain("a.js has no getter or setter.");
  });

  it("names the line that does not parse", () => {
    expect(run({ "a.js": "\nclass {" }, "--explain a.js")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^a\.js:2: Parsing error: .*\n$/),
    });
  });
});

describe("misuse exits with 2 and one line", () => {
  it.each([
    ["--fast", "Unknown option --fast. See --help."],
    ["--preset", "--preset needs a value."],
    ["--format --fix", "--format needs a value."],
    ["--fix=yes", "--fix takes no value."],
    ["--preset strict --preset essential", "--preset can be given only once."],
    ["--preset loose", 'Unknown preset "loose". Use one of: essential, recommended, strict.'],
    ["--format fancy", 'The formatter "fancy" cannot be loaded.'],
    ["lib", "There is no folder "],
    ["gone.ts", "There is no file "],
    ["docs/notes.md", "docs/notes.md is not TypeScript or JavaScript"],
    ["docs", "There is no TypeScript or JavaScript in "],
    ["--ignore-pattern src", "or all of it is ignored."],
    ["--explain src", "--explain takes a file, but src is a folder."],
    ["--explain src/player.js --fix", "--explain cannot be used with --fix."],
    ["--copy-runtime lib src", "--copy-runtime cannot be used with src."],
    ["--copy-runtime docs/notes.md", "docs/notes.md"],
  ])("%s", (words, cause) => {
    const { status, stdout, stderr } = run(
      { ...PLAIN, "docs/notes.md": "", "package.json": {} },
      words,
    );
    expect(stderr.split("\n")).toEqual([expect.stringContaining(cause), ""]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });
});
