import { beforeAll, describe, expect, inject, it } from "vitest";
import { createFolder, shell, writeFiles } from "../support/folder.js";
import { blockWith, readPage } from "../support/markdown.js";
import { findings, INHERITED, INHERITED_FINDINGS, PLAIN, PLAIN_FINDINGS, succeed } from "./user.js";

const README = readPage("README.md");
const step = (pattern) => pattern.exec(README)[1];

const EXAMPLE_FILE = step(/save that class as\s+`(.*?)`/);
const EXAMPLE_CODE = blockWith("README.md", "class Player");
const TRY_IT = step(/Run `(.*?)` on your own code/);
const CONFIG = { [step(/Write `(.*?)`/)]: blockWith("README.md", "defineConfig") };
const RUN_ESLINT = step(/, and run `(.*?)`/);

/** The lines of a diff as they are before and after it. */
function applyDiff(code, diff) {
  const side = (other) => diff.replace(new RegExp(`^\\${other}.*\n`, "gm"), "").replace(/^./gm, "");
  return code.replace(side("+"), side("-"));
}

describe("the README, followed in an empty folder", () => {
  let project;
  beforeAll(() => {
    project = createFolder(inject("workspace"));
    const install = step(/^(npm install .*?) +# in your project/m);
    succeed(project, install.replace(/\S+\.tgz/, `"${inject("tarball")}"`));
    writeFiles(project, { [EXAMPLE_FILE]: EXAMPLE_CODE });
  });

  it("ends in the finding that it shows", () => {
    const { status, stdout } = shell(project, TRY_IT);
    expect(stdout).toContain(step(/^> (.*)\.$/m));
    expect(stdout).toContain("1 problem");
    expect(status).toBe(1);
  });

  it.each(["+    this.volume", "@bypasses"])("is clean after the diff with %s", (words) => {
    const code = applyDiff(EXAMPLE_CODE, blockWith("README.md", words));
    expect(shell(createFolder(project, { [EXAMPLE_FILE]: code }), TRY_IT).status).toBe(0);
  });

  it("has the same finding in ESLint", () => {
    writeFiles(project, CONFIG);
    expect(findings(project, RUN_ESLINT)).toEqual(PLAIN_FINDINGS);
  });

  it("uses types, and leaves alone what is outside src", () => {
    const folder = createFolder(project, {
      ...INHERITED,
      ...CONFIG,
      "dist/player.js": PLAIN["src/player.js"],
      "vite.config.ts": "export default {};",
    });
    expect(findings(folder, RUN_ESLINT)).toEqual(INHERITED_FINDINGS);
  });
});
