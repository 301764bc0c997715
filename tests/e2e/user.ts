import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { inject } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { createFolder, shell } from "../support/folder.js";
import { blockWith, root } from "../support/markdown.js";

const pinned = (name) => `${name}@${manifest.devDependencies[name]}`;

export const ESLINT = pinned("eslint");
export const TYPESCRIPT = pinned("typescript");
export const TYPESCRIPT_ESLINT = pinned("typescript-eslint");
export const UNICORN = pinned("eslint-plugin-unicorn");
export const VUE = pinned("vue");
export const GHA_FORMATTER = "eslint-formatter-gha@2.0.1";

/** The installed command. `--no` keeps npx from fetching a package of that name. */
export const COMMAND = "npx --no -- backing-fields";

/** Runs a command that must succeed, and returns what it prints. */
export function succeed(cwd, command) {
  const { status, stdout, stderr } = shell(cwd, command);
  if (status !== 0) throw new Error(`${command} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** A new project with the plugin and `packages` installed. Folders inside it can use them too. */
export function install(packages, plugin = inject("tarball")) {
  const folder = createFolder(inject("workspace"), { "package.json": { type: "module" } });
  const flags = "--save-dev --prefer-offline --no-audit --no-fund";
  succeed(folder, `npm install ${flags} "${plugin}" ${packages.join(" ")}`);
  return folder;
}

/** ESLint's messages, each with the relative path of its file. */
export function messages(cwd, command = "npx eslint", env = {}) {
  const { status, stdout, stderr } = shell(cwd, `${command} --format json`, env);
  if (status !== 0 && status !== 1) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return JSON.parse(stdout).flatMap((result) => {
    const file = relative(cwd, result.filePath).replaceAll("\\", "/");
    return result.messages.map((message) => ({ ...message, file }));
  });
}

/** What ESLint finds, as `file:line rule`, with our rules by their short names. */
export function findings(cwd, command, env) {
  return messages(cwd, command, env).map(
    ({ file, line, ruleId, message }) =>
      `${file}:${line} ${ruleId?.replace("backing-fields/", "") ?? message}`,
  );
}

export function read(folder, file) {
  return readFileSync(join(folder, file), "utf8");
}

const example = join(root, "examples/player");

/** The files of the example project, and what `recommended` finds in them. */
export const EXAMPLE = Object.fromEntries(
  ["eslint.config.js", "tsconfig.json"]
    .concat(readdirSync(join(example, "src")).map((name) => `src/${name}`))
    .map((file) => [file, read(example, file)]),
);
export const EXAMPLE_FINDINGS = [
  "src/player.ts:21 require-lazy-wrapper",
  "src/player.ts:28 no-direct-backing-access",
  "src/player.ts:35 no-direct-backing-access",
  "src/playlist.ts:14 no-mutating-getter",
];

/** The README's class in plain JavaScript, and its finding. */
export const PLAIN = { "src/player.js": blockWith("README.md", "class Player") };
export const PLAIN_FINDINGS = ["src/player.js:11 no-direct-backing-access"];

/** A write that only types show to skip a setter, and its finding. */
export const INHERITED = {
  "tsconfig.json": EXAMPLE["tsconfig.json"],
  "src/gauge.ts": `export class Gauge {
    protected _level = 0;
    get level(): number { return this._level; }
    set level(level: number) { this._level = Math.max(0, level); }
  }`,
  "src/tank.ts": `import { Gauge } from "./gauge.js";
  export class Tank extends Gauge {
    drain(): void { this._level -= 1; }
  }`,
};
export const INHERITED_FINDINGS = ["src/tank.ts:3 no-direct-backing-access"];
