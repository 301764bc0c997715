import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { manifest } from "../manifest.js";
import { Misuse } from "./misuse.js";
import { shown, upwardsFrom } from "./paths.js";
import { isTypeScript, sourceFilesAt } from "./source-files.js";

const MODULES = ["lazy", "guarded", "once"];

/** Where the package has each form of the runtime, and the extension of a copy. */
const FORMS = {
  typescript: { folder: "src/runtime", extension: ".ts" },
  module: { folder: "dist/src/runtime", extension: ".js" },
  commonjs: { folder: "dist/src/runtime/commonjs", extension: ".js" },
} as const;

/** They name rules that the user's ESLint may not have, which is an error. */
const DISABLE_COMMENTS = /^ *\/\/ eslint-disable.*\r?\n/gm;

/** Writes the runtime's files in the language of the project, and says how to use them. */
export function copyRuntime(given: string): void {
  const target = resolve(given);
  const { folder, extension } = FORMS[formFor(target)];
  const copies = MODULES.map((name) => {
    const original = readFileSync(new URL(`${folder}/${name}${extension}`, manifest.url), "utf8");
    return { path: join(target, name + extension), text: original.replace(DISABLE_COMMENTS, "") };
  });
  const taken = copies.find(({ path }) => existsSync(path));
  if (taken) throw new Misuse(`${shown(taken.path)} exists already, so nothing was copied.`);

  mkdirSync(target, { recursive: true });
  for (const { path, text } of copies) {
    writeFileSync(path, text, { flag: "wx" });
    console.log(`Wrote ${shown(path)}`);
  }
  const from = shown(join(target, "lazy.js")).replace(/^(?!\.\.\/)/, "./");
  const wrapper = { from, name: "Lazy", peek: ".peek()", reset: ".reset()" };
  console.log(`
So that suggestions import your copy, add this to the rules of your ESLint config:

"backing-fields/require-lazy-wrapper": ${JSON.stringify(["error", { wrapper }], undefined, 2)}`);
}

/** Judges by the package that the folder is in: its tsconfig, its `type`, or else its code. */
function formFor(target: string): keyof typeof FORMS {
  const root = upwardsFrom(target).find((folder) => existsSync(join(folder, "package.json")));
  const project = root ?? process.cwd();
  const files = sourceFilesAt(project, undefined);
  // A JavaScript project may have a `vite.config.ts`, or a tsconfig that only checks.
  const isTyped =
    files.length === 0
      ? existsSync(join(project, "tsconfig.json"))
      : files.some((file) => isTypeScript(file) && !/\.config\.\w+$/.test(file));
  if (isTyped) return "typescript";
  if (root && /"type"\s*:\s*"module"/.test(readFileSync(join(root, "package.json"), "utf8"))) {
    return "module";
  }
  const usesImports = files.some(
    (file) => /\.jsx?$/.test(file) && /^(?:import|export)\s/m.test(readFileSync(file, "utf8")),
  );
  return usesImports ? "module" : "commonjs";
}
