import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A new folder in `parent` with `files`. */
export function createFolder(parent, files = {}) {
  const folder = realpathSync(mkdtempSync(join(parent, "project-")));
  writeFiles(folder, files);
  return folder;
}

/** Writes files by their relative paths. What is not a string is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Runs a command line as a user would type it, without colours. */
export function shell(cwd, command, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...env },
  });
  return { status, stdout, stderr };
}
