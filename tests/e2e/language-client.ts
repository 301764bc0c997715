import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { read } from "./user.js";

const SERVER = "node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server";

/** What VS Code's ESLint extension sends to its server. */
const SETTINGS = {
  validate: "on",
  run: "onType",
  packageManager: "npm",
  nodePath: null,
  useESLintClass: false,
  experimental: { useFlatConfig: false },
  options: {},
  quiet: false,
  format: false,
  onIgnoredFiles: "off",
  rulesCustomizations: [],
  problems: { shortenToSingleLine: false },
  codeAction: {
    disableRuleComment: { enable: true, location: "separateLine" },
    showDocumentation: { enable: true },
  },
  codeActionOnSave: { enable: true, mode: "all" },
  workingDirectory: { mode: "location" },
};

/** Plays VS Code's part towards the ESLint language server that is installed in `folder`. */
export async function startEditor(folder) {
  const server = spawn(process.execPath, [join(folder, SERVER), "--stdio"], {
    cwd: folder,
    // With CI set, typescript-eslint assumes that no file changes.
    env: { ...process.env, CI: undefined },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const workspaceFolder = { uri: pathToFileURL(folder).href, name: "project" };
  connection.onRequest("workspace/configuration", ({ items }) =>
    items.map(() => ({ ...SETTINGS, workspaceFolder })),
  );
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    workspaceFolders: [workspaceFolder],
    capabilities: {
      workspace: { configuration: true, applyEdit: true },
      textDocument: {
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
      },
    },
  });
  await connection.sendNotification("initialized", {});

  return {
    async open(file) {
      const uri = pathToFileURL(join(folder, file)).href;
      const text = read(folder, file);
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, text, languageId: "typescript", version: 1 },
      });
      return new OpenFile(connection, uri, text);
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}

/** A file in the editor. Nothing is ever saved. */
class OpenFile {
  version = 1;

  constructor(
    private readonly connection,
    private readonly uri,
    public text,
  ) {}

  /** The diagnostics, each with the text that it underlines. */
  async squiggles() {
    const { items } = await this.#request("textDocument/diagnostic");
    return items.map((item) => ({ ...item, text: this.text.slice(...this.#offsets(item.range)) }));
  }

  async type(text) {
    this.text = text;
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  /** Picks the quick fix whose title starts so, on the squiggle under `text`. */
  async pick(text, title) {
    const squiggle = (await this.squiggles()).find((one) => one.text === text);
    const actions = await this.#request("textDocument/codeAction", {
      range: squiggle.range,
      context: { diagnostics: [squiggle] },
    });
    const action = actions.find((one) => one.title.startsWith(title));
    if (!action) throw new Error(`The menu has: ${actions.map((one) => one.title).join("; ")}`);

    // The server answers a command with a request of its own.
    let request;
    const record = (parameters) => {
      request = parameters;
      return { applied: true };
    };
    this.connection.onRequest("workspace/applyEdit", record);
    this.connection.onRequest("eslint/openDoc", record);
    await this.connection.sendRequest("workspace/executeCommand", action.command);
    if (request.edit) await this.#apply(request.edit);
    return request;
  }

  /** What `editor.codeActionsOnSave` does. */
  async fixAll() {
    const start = { line: 0, character: 0 };
    const [{ edit }] = await this.#request("textDocument/codeAction", {
      range: { start, end: start },
      context: { diagnostics: [], only: ["source.fixAll.eslint"] },
    });
    await this.#apply(edit);
  }

  async close() {
    await this.connection.sendNotification("textDocument/didClose", {
      textDocument: { uri: this.uri },
    });
  }

  #request(method, parameters = {}) {
    return this.connection.sendRequest(method, { textDocument: { uri: this.uri }, ...parameters });
  }

  #apply({ documentChanges: [{ edits }] }) {
    const text = edits.reduceRight((edited, { range, newText }) => {
      const [start, end] = this.#offsets(range);
      return edited.slice(0, start) + newText + edited.slice(end);
    }, this.text);
    return this.type(text);
  }

  #offsets({ start, end }) {
    const lines = this.text.split(/(?<=\n)/);
    return [start, end].map(
      ({ line, character }) => lines.slice(0, line).join("").length + character,
    );
  }
}
