import { dirname, resolve } from "node:path";
import ts from "typescript";

const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
const projects = new Map();

/** The program of the nearest `tsconfig.json`, or of one that it references, that has the file. */
export function programOf(file) {
  const nearest = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  // A set visits what is added during the loop, and each config only once.
  const configs = new Set(nearest ? [nearest] : []);
  for (const config of configs) {
    if (!projects.has(config)) projects.set(config, readProject(config));
    const project = projects.get(config);
    if (project.files.has(file)) {
      return (project.program ??= ts.createProgram([...project.files], project.options));
    }
    for (const reference of project.references) configs.add(reference);
  }
  return undefined;
}

function readProject(config) {
  const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, host);
  return {
    options: parsed?.options,
    files: new Set(parsed?.fileNames.map((name) => resolve(name))),
    references: parsed?.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
  };
}
