import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { writeFiles } from "../support/folder.js";
import { startEditor } from "./language-client.js";
import { ESLINT, EXAMPLE, install, read, TYPESCRIPT, TYPESCRIPT_ESLINT } from "./user.js";

const FIX = "Fix this backing-fields/no-direct-backing-access problem";
// The class stays in its file, so that its getter cannot be overridden.
const TAB = `class Tab {
  #title = "";
  get title(): string { return this.#title; }
  set title(title: string) { this.#title = title.trim(); }
  label(): string { return "🎵 " + this.#title; }
}
console.log(new Tab().label());
`;

describe("VS Code's ESLint server", () => {
  let project;
  let editor;
  beforeAll(async () => {
    const server = "vscode-langservers-extracted@4.10.0";
    project = install([ESLINT, TYPESCRIPT, TYPESCRIPT_ESLINT, server]);
    writeFiles(project, { ...EXAMPLE, "src/tab.ts": TAB });
    editor = await startEditor(project);
  });
  afterAll(() => editor?.stop());

  async function open(name) {
    const file = await editor.open(`src/${name}`);
    onTestFinished(() => file.close());
    return file;
  }
  const underlined = async (file) => (await file.squiggles()).map(({ text }) => text);

  it("underlines exactly the access or the name, as an error", async () => {
    const file = await open("player.ts");
    expect(await file.squiggles()).toMatchObject([
      { text: "audio", code: "backing-fields/require-lazy-wrapper", severity: 1 },
      { text: "this.#volume", code: "backing-fields/no-direct-backing-access", severity: 1 },
      { text: "this.#volume", code: "backing-fields/no-direct-backing-access", severity: 1 },
    ]);
  });

  it("applies the quick fix, after an emoji on the line too", async () => {
    const file = await open("tab.ts");
    await file.pick("this.#title", FIX);
    expect(file.text).toBe(TAB.replace("+ this.#title", "+ this.title"));
    expect(await underlined(file)).toEqual([]);
  });

  it("applies the suggestion to use the setter", async () => {
    const file = await open("player.ts");
    await file.pick("this.#volume", "Use `volume` instead.");
    expect(file.text).toBe(EXAMPLE["src/player.ts"].replace("#volume += 10", "volume += 10"));
    expect(await underlined(file)).toEqual(["audio", "this.#volume"]);
  });

  it("applies the suggestion to use Lazy", async () => {
    const file = await open("player.ts");
    await file.pick("audio", "Keep the value in a `Lazy`.");
    expect(file.text).toContain('import { Lazy } from "eslint-plugin-backing-fields/runtime";');
    expect(file.text).toContain("return this.#audio.value;");
    expect(await underlined(file)).toEqual(["this.#volume", "this.#volume"]);
  });

  it("applies the suggestion to sort a copy", async () => {
    const file = await open("playlist.ts");
    const [call] = await underlined(file);
    await file.pick(call, "Call `sort()` on a copy.");
    expect(file.text).toContain("return this.#tracks.slice().sort(");
    expect(await underlined(file)).toEqual([]);
  });

  it("applies autofixes on save, and no suggestion", async () => {
    const file = await open("tab.ts");
    const code = TAB.replace("label()", "rename(title: string) { this.#title = title; }\n  $&");
    await file.type(code);
    expect(await underlined(file)).toHaveLength(2);
    await file.fixAll();
    expect(file.text).toBe(code.replace("+ this.#title", "+ this.title"));
  });

  it("follows edits that are not saved", async () => {
    const file = await open("tab.ts");
    expect(await underlined(file)).toEqual(["this.#title"]);
    await file.type(TAB.replace("+ this.#title", "+ this.title"));
    expect(await underlined(file)).toEqual([]);
    await file.type(TAB);
    expect(await underlined(file)).toEqual(["this.#title"]);
    expect(read(project, "src/tab.ts")).toBe(TAB);
  });

  it("opens the rule's page from the installed package", async () => {
    const file = await open("player.ts");
    const title = "Show documentation for backing-fields/require-lazy-wrapper";
    const { url } = await file.pick("audio", title);
    expect(url).toContain("/node_modules/eslint-plugin-backing-fields/");
    expect(readFileSync(new URL(url), "utf8")).toMatch(/^# require-lazy-wrapper\n/);
  });
});
