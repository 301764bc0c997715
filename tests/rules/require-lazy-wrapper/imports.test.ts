import rule from "../../../rules/require-lazy-wrapper.js";
import { suite } from "../../support/suite.js";
import { IMPORT, report } from "./cases.js";

const RUNTIME = "eslint-plugin-backing-fields/runtime";
const BEFORE = `class Client { #socket; get [|socket|]() { return (this.#socket ??= connect()); }\n}`;
const AFTER = `class Client { #socket = new Lazy(() => connect()); get socket() { return this.#socket.value; }\n}`;

/** Each case is a name, the code, and the code after the suggestion, if there is one. */
function inJavaScript(cases) {
  return {
    invalid: cases.map(([name, code, output, more]) => ({
      name,
      code,
      errors: report(output),
      hosts: ["espree"],
      ...more,
    })),
  };
}

suite(
  "the import",
  rule,
  inJavaScript([
    [
      "follows the others, in their quotes",
      `import a from 'a'; // first\n${BEFORE}`,
      `import a from 'a'; // first\nimport { Lazy } from '${RUNTIME}';\n${AFTER}`,
    ],
    [
      "joins an import of the same module",
      `import { Once } from "${RUNTIME}";\n${BEFORE}`,
      `import { Once, Lazy } from "${RUNTIME}";\n${AFTER}`,
    ],
    [
      "joins a list that has a line for each name",
      `import {\n  Once,\n} from "${RUNTIME}";\n${BEFORE}`,
      `import {\n  Once,\n  Lazy,\n} from "${RUNTIME}";\n${AFTER}`,
    ],
    [
      "is reused under its local name",
      `import { Lazy as Later } from "${RUNTIME}";\n${BEFORE}`,
      `import { Lazy as Later } from "${RUNTIME}";\n${AFTER.replace("Lazy", "Later")}`,
    ],
    [
      "goes below a shebang and a licence",
      `#!/usr/bin/env node\n// SPDX-License-Identifier: MIT\n${BEFORE}`,
      `#!/usr/bin/env node\n// SPDX-License-Identifier: MIT\n${IMPORT}\n\n${AFTER}`,
    ],
    ["goes below a directive", `"use client";\n${BEFORE}`, `"use client";\n${IMPORT}\n\n${AFTER}`],
    [
      "goes above the class's own comment",
      `/** A client. */\n${BEFORE}`,
      `${IMPORT}\n\n/** A client. */\n${AFTER}`,
    ],
    [
      "is a `require` in CommonJS",
      `const net = require("net");\n${BEFORE}\nmodule.exports = Client;`,
      `const net = require("net");\nconst { Lazy } = require("${RUNTIME}");\n${AFTER}\nmodule.exports = Client;`,
    ],
    [
      "is not required twice",
      `const { Lazy } = require("${RUNTIME}");\n${BEFORE}`,
      `const { Lazy } = require("${RUNTIME}");\n${AFTER}`,
    ],
    ["is not added to a script", BEFORE, undefined, { languageOptions: { sourceType: "script" } }],
    ["does not clash with another import", `import { Lazy } from "./views.js";\n${BEFORE}`],
    ["is not used where a parameter hides it", `${IMPORT}\nfunction define(Lazy) { ${BEFORE} }`],
    ["does not hide a global", `${BEFORE}\nLazy.load();`],
  ]),
);

suite(
  "the file's habits",
  rule,
  inJavaScript([
    [
      "tabs and CRLF",
      "class Client {\r\n\t#socket;\r\n\tget [|socket|]() {\r\n\t\tif (!this.#socket) {\r\n\t\t\tredraw();\r\n\t\t\tthis.#socket = connect();\r\n\t\t}\r\n\t\treturn this.#socket;\r\n\t}\r\n}",
      `${IMPORT}\r\n\r\nclass Client {\r\n\t#socket = new Lazy(() => {\r\n\t\tredraw();\r\n\t\treturn connect();\r\n\t});\r\n\tget socket() {\r\n\t\treturn this.#socket.value;\r\n\t}\r\n}`,
    ],
    [
      "no semicolons",
      `import 'a'\nclass Client {\n  #socket\n  get [|socket|]() { return this.#socket ??= connect() }\n}`,
      `import 'a'\nimport { Lazy } from '${RUNTIME}'\nclass Client {\n  #socket = new Lazy(() => connect())\n  get socket() { return this.#socket.value }\n}`,
    ],
    [
      "a semicolon where the next member would run on",
      `import 'a'\nclass Client {\n  #socket\n  *lines() {}\n  get [|socket|]() { return this.#socket ??= connect() }\n}`,
      `import 'a'\nimport { Lazy } from '${RUNTIME}'\nclass Client {\n  #socket = new Lazy(() => connect());\n  *lines() {}\n  get socket() { return this.#socket.value }\n}`,
    ],
  ]),
);
