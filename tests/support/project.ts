import { join } from "node:path";
import ts from "typescript";

/** The TypeScript project in which cases with types are linted and compiled. */
export const projectDir = join(import.meta.dirname, "../fixtures/project");

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
  join(projectDir, "tsconfig.json"),
  undefined,
  { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined },
);
const parsedFiles = new Map();

/** The fixture project with `code` as one of its files, and any further files by name. */
export function programOf(code, filename = "file.ts", others = {}) {
  const texts = new Map(
    Object.entries({ ...others, [filename]: code }).map(([name, text]) => [
      join(projectDir, name).replaceAll("\\", "/"),
      text,
    ]),
  );
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile, fileExists } = host;
  host.fileExists = (name) => texts.has(name) || fileExists(name);
  host.getSourceFile = (name, version) => {
    if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version, true);
    if (!parsedFiles.has(name)) parsedFiles.set(name, getSourceFile(name, version));
    return parsedFiles.get(name);
  };
  return ts.createProgram([...fileNames, ...texts.keys()], { ...options, allowJs: true }, host);
}

/** What the compiler objects to in `code`. */
export function compilerErrors(code, others = {}, filename = "file.ts") {
  const program = programOf(code, filename, others);
  const file = program.getSourceFile(join(projectDir, filename));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}
