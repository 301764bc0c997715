// `npm start`: lints a folder with one of the plugin's presets. With no folder, the example.
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import backingFields from "eslint-plugin-backing-fields";

const USAGE = "Usage: npm start -- [folder] [preset | --preset <preset>]";
const EXAMPLE = join(import.meta.dirname, "../examples/player");
const PRESETS = Object.keys(backingFields.configs).filter((name) => !name.endsWith("-legacy"));

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      options: { preset: { type: "string" } },
      allowPositionals: true,
    });
    const [folder, ...presets] = positionals;
    if (values.preset !== undefined) presets.push(values.preset);
    return presets.length > 1 ? fail(USAGE) : { folder, preset: presets[0] };
  } catch {
    return fail(USAGE);
  }
}

const { folder, preset = "recommended" } = readArguments();
// npm runs a script in the package's root, and keeps the user's directory in INIT_CWD.
const path = resolve(process.env.INIT_CWD ?? ".", folder ?? EXAMPLE);
if (!PRESETS.includes(preset)) {
  fail(`Unknown preset "${preset}". Use one of: ${PRESETS.join(", ")}.`);
}
if (!existsSync(path) || !statSync(path).isDirectory()) fail(`There is no folder ${path}.`);

// Loaded late, so that a wrong argument does not wait for ESLint and TypeScript.
const { lintFolder } = await import("./lint-folder.js");
const { files, typed, errors, report } = await lintFolder(path, backingFields.configs[preset]);
if (files === 0) fail(`There is no TypeScript or JavaScript in ${path}.`);

console.log(`Preset: ${preset}. Files: ${files}, of which ${typed} with types.`);
console.log(report || "No problems.");
if (folder === undefined) {
  console.log("The example has these problems on purpose. Try your code: npm start -- <folder>");
} else if (errors > 0) {
  process.exitCode = 1;
}
