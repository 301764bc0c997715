import { manifest } from "../manifest.js";
import { HELP, readArguments, type Request } from "./arguments.js";
import { copyRuntime } from "./copy-runtime.js";
import { explain } from "./explain/index.js";
import { lint } from "./lint.js";
import { Misuse } from "./misuse.js";
import { showProgress } from "./progress.js";

const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

/** Runs the command and returns its exit code. `npm start` brings its own way to carry it out. */
export async function main(args: string[], carryOut = perform): Promise<number> {
  hideIgnoreFileWarning();
  try {
    return EXIT[await carryOut(readArguments(args))];
  } catch (error) {
    showProgress("");
    // A refusal of the file system names its cause. Anything else is our bug, and needs its stack.
    const isPlain = error instanceof Misuse || (error instanceof Error && "syscall" in error);
    console.error(isPlain ? error.message : error);
    return EXIT.failure;
  }
}

export async function perform(request: Request): Promise<keyof typeof EXIT> {
  switch (request.action) {
    case "lint":
      return (await lint(request)) ? "findings" : "clean";
    case "explain":
      await explain(request.file, request.useTypes);
      return "clean";
    case "copyRuntime":
      copyRuntime(request.folder);
      return "clean";
    case "help":
      console.log(HELP);
      return "clean";
    case "version":
      console.log(manifest.version);
      return "clean";
  }
}

/** ESLint asks to move an `.eslintignore` into the config, but the command reads neither. */
function hideIgnoreFileWarning(): void {
  const listeners = process.listeners("warning");
  process.removeAllListeners("warning").on("warning", (warning) => {
    if (warning.name === "ESLintIgnoreWarning") return;
    for (const listener of listeners) listener(warning);
  });
}
