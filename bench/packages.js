// The pinned packages that the plugin is measured on, and how to get and read them.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const corpusDir = join(import.meta.dirname, "../.corpus");

export const packages = [
  {
    name: "xterm",
    spec: "@xterm/xterm@6.0.0",
    folder: "src",
    compilerOptions: {
      experimentalDecorators: true,
      paths: { "@xterm/xterm": ["./typings/xterm.d.ts"], "*": ["./src/*"] },
    },
  },
  { name: "lumino", spec: "@lumino/widgets@2.10.0", folder: "src", compilerOptions: {} },
  { name: "tone", spec: "tone@15.5.44", folder: "Tone", compilerOptions: {} },
  { name: "puppeteer", spec: "puppeteer-core@25.16.0", folder: "src", compilerOptions: {} },
  { name: "three", spec: "three@0.187.0", folder: "src" },
  { name: "monaco", spec: "monaco-editor-core@0.57.0", folder: "esm/vs" },
  { name: "playcanvas", spec: "playcanvas@2.24.3", folder: "build/playcanvas.dbg/src" },
  { name: "pixi", spec: "pixi.js@8.23.0", folder: "lib", extension: ".mjs" },
  { name: "hls", spec: "hls.js@1.7.5", folder: "src", compilerOptions: {} },
  {
    name: "phaser",
    spec: "phaser@4.3.0",
    folder: "src",
    sourceType: "commonjs",
    skip: "src/phaser-esm",
    tests: {
      folders: ["tests/cameras", "tests/gameobjects/components"],
      tools: ["vitest@4.1.12", "jsdom@26.1.0", "eventemitter3@5.0.4"],
    },
  },
  {
    name: "ol",
    spec: "ol@10.11.0",
    folder: ".",
    skip: "dist/",
    settings: { accessorMethods: true },
  },
  { name: "undici", spec: "undici@8.14.1", folder: "lib", sourceType: "commonjs" },
  // Held out: used only when named. The last two have been tuned on, so they give no fair figure.
  ...[
    { name: "alphatab", spec: "@coderline/alphatab@1.8.4", folder: "dist", extension: ".core.mjs" },
    { name: "awayjs", spec: "@awayjs/scene@0.13.319", folder: "dist/lib" },
    { name: "igniteui", spec: "igniteui-angular@22.1.4", folder: "fesm2022", extension: ".mjs" },
    { name: "litegraph", spec: "@comfyorg/litegraph@0.17.2", folder: "dist", extension: ".es.js" },
    { name: "nebular", spec: "@nebular/theme@17.0.0", folder: "fesm2022", extension: ".mjs" },
    { name: "orillusion", spec: "@orillusion/core@0.9.2", folder: "dist", extension: ".es.max.js" },
    { name: "two", spec: "two.js@0.8.24", folder: "src" },
    { name: "babylon", spec: "@babylonjs/core@9.37.1", folder: "." },
    { name: "nativescript", spec: "@nativescript/core@9.1.2", folder: "." },
  ].map((entry) => ({ ...entry, isHeldOut: true })),
].map((entry) => ({
  ...entry,
  root: join(corpusDir, entry.name),
  isTypeScript: entry.compilerOptions !== undefined,
}));

/** Unpacks a package, without its dependencies, which are not pinned. Runs none of its code. */
export function download({ spec, root, folder, compilerOptions }) {
  if (!existsSync(root)) {
    const staging = `${root}.partial`;
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging, { recursive: true });
    const options = { cwd: staging, encoding: "utf8" };
    const tarball = execFileSync("npm", ["pack", spec, "--silent"], options).trim();
    execFileSync("tar", ["xzf", tarball, "--strip-components=1"], options);
    renameSync(staging, root);
  }
  if (!compilerOptions) return;
  const tsconfig = {
    compilerOptions: {
      target: "es2022",
      module: "preserve",
      lib: ["esnext", "dom", "dom.iterable"],
      types: [],
      strict: true,
      noUnusedLocals: true,
      noEmit: true,
      skipLibCheck: true,
      ...compilerOptions,
      paths: {
        "eslint-plugin-backing-fields/runtime": ["../../dist/src/runtime/index.d.ts"],
        ...compilerOptions.paths,
      },
    },
    include: [folder],
    exclude: ["**/*.test.ts"],
  };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify(tsconfig, null, 2));
}

/** A package's source files, relative to its root. */
export function filesOf({ root, folder, isTypeScript, extension = ".js", skip }) {
  const isSource = (file) =>
    isTypeScript ? /(?<!\.test|\.d)\.ts$/.test(file) : file.endsWith(extension);
  return readdirSync(join(root, folder), { recursive: true })
    .map((file) => join(folder, file).replaceAll("\\", "/"))
    .filter((file) => isSource(file) && !(skip && file.startsWith(skip)))
    .sort();
}

/** The packages named on the command line, or all that are tuned on, downloaded. */
export function choosePackages(names) {
  const unknown = names.find((name) => !packages.some((entry) => entry.name === name));
  if (unknown) {
    console.error(`No package "${unknown}". Use: ${packages.map(({ name }) => name).join(", ")}.`);
    process.exit(2);
  }
  const chosen = packages.filter(({ name, isHeldOut }) =>
    names.length === 0 ? !isHeldOut : names.includes(name),
  );
  chosen.forEach(download);
  return chosen;
}
