import { join, relative } from "node:path";
import { projectDir } from "../../support/project.js";
import { dedent } from "../../support/suite.js";

export const IMPORT = `import { Lazy } from "eslint-plugin-backing-fields/runtime";`;

/** The report on `get socket()`, with a suggestion if there is an `output`. */
export function report(output, data = {}) {
  const filled = { property: "socket", field: "#socket", wrapper: "Lazy", ...data };
  const suggestions = output ? [{ messageId: "useWrapper", data: filled, output }] : [];
  return [{ messageId: "handWritten", data: filled, suggestions }];
}

/** A module after the edit has added the runtime's import. */
export function imported(code) {
  return `${IMPORT}\n\n${dedent(code)}`;
}

/** A class with these members. */
export function client(members) {
  return `export class Client {\n  ${members}\n}`;
}

/** A file of the test project, as the `wrapper` option names it. */
export function fromCwd(filename) {
  return `./${relative(process.cwd(), join(projectDir, filename))}`;
}
