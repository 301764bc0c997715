import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createFolder } from "../support/folder.js";
import { blockWith } from "../support/markdown.js";
import { startServer } from "./tsserver.js";
import { EXAMPLE, INHERITED, install, read, succeed, TYPESCRIPT } from "./user.js";

const PLUGIN = "eslint-plugin-backing-fields/typescript";

const tab = (members) => `export class Tab {
  #title = "";
  get title() { return this.#title; }
  set title(title) { this.#title = title.trim(); }
  ${members}
}`;

describe.each([TYPESCRIPT, "typescript@5.5.2"])("tsserver of %s", (typescript) => {
  let project;
  let server;
  beforeAll(() => {
    project = install([typescript]);
    server = startServer(project);
  });
  afterAll(() => server?.stop());

  const SWITCHED_ON = { "tsconfig.json": blockWith("docs/editor.md", '"plugins"') };
  const withEntry = (entry) => ({ "tsconfig.json": { compilerOptions: { plugins: [entry] } } });

  function complete(code, files = SWITCHED_ON) {
    const folder = createFolder(project, { ...files, "src/main.ts": "" });
    return server.complete(join(folder, "src/main.ts"), code);
  }
  const listed = async (code, files?) =>
    (await complete(code, files)).map(({ name, labelDetails }) =>
      labelDetails ? `${name} (${labelDetails.description})` : name,
    );

  it("lists backing fields last, struck through and labelled, in the example", async () => {
    const code = EXAMPLE["src/player.ts"].replace("this.#volume += 10;", "this.‸");
    expect((await complete(code, EXAMPLE)).slice(-2)).toMatchObject([
      { name: "#audio", kindModifiers: "deprecated", labelDetails: { description: "use audio" } },
      { name: "#volume", kindModifiers: "deprecated", labelDetails: { description: "use volume" } },
    ]);
    expect(read(project, "tsserver.log")).toContain("backing-fields: loaded");
  });

  it("leaves one first inside its owner", async () => {
    expect(await listed(tab("").replace("title.trim()", "this.‸"))).toEqual(["#title", "title"]);
  });

  it("leaves one first in a member with @bypasses", async () => {
    const code = tab("/** @bypasses title */ clear() { this.‸ }");
    expect(await listed(code)).toEqual(["#title", "clear", "title"]);
  });

  it("knows an inherited field", async () => {
    const code = INHERITED["src/tank.ts"].replace("_level -= 1;", "‸");
    expect(await listed(code, INHERITED)).toEqual(["drain", "level", "_level (use level)"]);
  });

  it("knows a tagged field", async () => {
    const code = `class Upload {
      /** @backing size */ bytes = 0;
      get size() { return this.bytes; }
    }
    new Upload().‸`;
    expect(await listed(code)).toEqual(["size", "bytes (use size)"]);
  });

  it("works on half-typed code", async () => {
    const code = tab("clear() { if (this.ti‸").slice(0, -1);
    expect(await listed(code)).toEqual(["clear", "title", "#title (use title)"]);
  });

  it("takes `naming` and `hide` as the guide shows", async () => {
    const code = tab("clear() { this.‸ }").replaceAll("#title", "theTitle");
    const entry = JSON.parse(blockWith("docs/editor.md", '"hide"'));
    expect(await listed(code, withEntry(entry))).toEqual(["clear", "title"]);
  });

  it("logs a wrong option, and gives TypeScript's own list", async () => {
    const files = withEntry({ name: PLUGIN, hide: 1 });
    expect(await listed(tab("clear() { this.‸ }"), files)).toEqual(["#title", "clear", "title"]);
    expect(read(project, "tsserver.log")).toContain('The option "hide" must be true or false');
  });

  it("loads no other module", () => {
    const script = `require('${PLUGIN}'); Object.keys(require.cache).length`;
    expect(succeed(project, `node --print "${script}"`)).toBe("1\n");
  });
});
