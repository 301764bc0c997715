import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { createFolder, shell, writeFiles } from "../support/folder.js";
import { blockWith, root } from "../support/markdown.js";
import { COMMAND, ESLINT, findings, install, PLAIN, PLAIN_FINDINGS, succeed } from "./user.js";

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
      "typescript",
    ]);
    expect(list("dist")).toEqual(["rules", "src"]);
    expect(list("src")).toEqual(["runtime"]);
  });

  it("lints JavaScript with espree", () => {
    expect(findings(createFolder(project, { ...PLAIN, ...PLAIN_CONFIG }))).toEqual(PLAIN_FINDINGS);
  });

  it("has a command that lints JavaScript and JSX with no parser installed", () => {
    const folder = createFolder(project, { ...PLAIN, "src/view.jsx": "export default <p />;" });
    expect(findings(folder, COMMAND)).toEqual(PLAIN_FINDINGS);
    expect(shell(folder, COMMAND).stdout).toContain("@typescript-eslint/parser is not installed.");
  });

  it("has a command that names the parser that TypeScript needs", () => {
    expect(shell(createFolder(project, { "a.ts": "" }), COMMAND)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(
        /^a\.ts is TypeScript, but @typescript-eslint\/parser is not .*\n$/,
      ),
    });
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

describe("Yarn Plug'n'Play", () => {
  const YARN = "npx --no -- yarn";
  let project;
  let env;
  beforeAll(() => {
    project = createFolder(install(["@yarnpkg/cli-dist@4.18.1"]), {
      ...PLAIN,
      "package.json": {},
      "yarn.lock": "",
    });
    const registry = succeed(project, "npm config get registry").trim();
    env = {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_GLOBAL_FOLDER: createFolder(inject("workspace")),
      YARN_ENABLE_TELEMETRY: "0",
    };
    const plugin = `"eslint-plugin-backing-fields@file:${inject("tarball")}"`;
    expect(shell(project, `${YARN} add --dev ${ESLINT} ${plugin}`, env)).toMatchObject({
      status: 0,
    });
  });

  it.each([
    ["eslint.config.cjs", "require("],
    ["eslint.config.mjs", "export default ["],
  ])("loads the plugin from %s", (file, words) => {
    writeFiles(project, { [file]: blockWith("docs/configuration.md", words) });
    expect(findings(project, `${YARN} eslint --config ${file} src`, env)).toEqual(PLAIN_FINDINGS);
  });

  it("runs the command", () => {
    expect(findings(project, `${YARN} backing-fields`, env)).toEqual(PLAIN_FINDINGS);
  });
});
