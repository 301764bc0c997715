import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { createFolder, writeFiles } from "../support/folder.js";
import { blockWith, root } from "../support/markdown.js";
import {
  ESLINT,
  findings,
  INHERITED,
  INHERITED_FINDINGS,
  install,
  PLAIN,
  PLAIN_FINDINGS,
  succeed,
} from "./user.js";

const PLAIN_CONFIG = { "eslint.config.js": blockWith("docs/configuration.md", "export default [") };

describe("the tarball, in a project without TypeScript", () => {
  let project;
  let installed;
  beforeAll(() => {
    project = install([ESLINT]);
    installed = join(project, "node_modules/eslint-plugin-backing-fields");
    // npm adds it as a peer of @typescript-eslint/utils.
    rmSync(join(project, "node_modules/typescript"), { recursive: true });
  });

  it("holds only what users need", () => {
    const list = (folder) => readdirSync(join(installed, folder)).sort();
    expect(list(".").filter((name) => name !== "node_modules" && !/^LICEN/.test(name))).toEqual([
      "README.md",
      "dist",
      "docs",
      "package.json",
      "src",
    ]);
    expect(list("dist")).toEqual(["rules", "src"]);
    expect(list("src")).toEqual(["runtime"]);
  });

  it("lints JavaScript with espree", () => {
    expect(findings(createFolder(project, { ...PLAIN, ...PLAIN_CONFIG }))).toEqual(PLAIN_FINDINGS);
  });

  it("holds the page that each rule points to", () => {
    const folder = createFolder(project, {
      "urls.js": `import plugin from "eslint-plugin-backing-fields";
        for (const { meta } of Object.values(plugin.rules)) console.log(meta.docs.url);`,
    });
    const urls = succeed(folder, "node urls.js").trim().split("\n");
    expect(urls[0]).toContain(pathToFileURL(installed).href);
    expect(urls.filter((url) => !existsSync(new URL(url)))).toEqual([]);
  });

  it("has a runtime that needs no other package", () => {
    const folder = createFolder(inject("workspace"), {
      "main.mjs": `import { Lazy } from "eslint-plugin-backing-fields/runtime";
        console.log(new Lazy(() => "computed").value);`,
    });
    cpSync(installed, join(folder, "node_modules/eslint-plugin-backing-fields"), {
      recursive: true,
    });
    expect(succeed(folder, "node main.mjs")).toBe("computed\n");
  });
});

describe("installing", () => {
  it("works as the README says, and leaves alone what the tsconfig does not include", () => {
    const folder = createFolder(inject("workspace"), {
      ...INHERITED,
      "dist/player.js": PLAIN["src/player.js"],
      "vite.config.ts": "export default {};",
      "eslint.config.mjs": blockWith("README.md", "defineConfig"),
    });
    succeed(folder, "npm init --yes");
    for (const command of blockWith("README.md", "npm pack").match(/^npm install [^#\n]*/gm)) {
      succeed(folder, command.replace(/\S+\.tgz/, `"${inject("tarball")}"`));
    }
    expect(findings(folder)).toEqual(INHERITED_FINDINGS);
  });

  it("works from a git URL", () => {
    // A repository of the working tree, so that changes not yet committed are tested too.
    const clone = createFolder(inject("workspace"));
    const files = succeed(root, "git ls-files --cached --others --exclude-standard").split("\n");
    for (const file of files.filter((name) => name && existsSync(join(root, name)))) {
      cpSync(join(root, file), join(clone, file));
    }
    const author = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgSign=false";
    succeed(clone, `git init && git add . && git ${author} commit --message Test`);

    const project = install([ESLINT], `git+${pathToFileURL(clone).href}`);
    writeFiles(project, { ...PLAIN, ...PLAIN_CONFIG });
    expect(findings(project)).toEqual(PLAIN_FINDINGS);
  });
});
