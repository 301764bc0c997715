import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";

const CURSOR = "‸";

/** Starts a project's own tsserver, as VS Code does after "Use Workspace Version". */
export function startServer(project) {
  const log = join(project, "tsserver.log");
  const program = join(project, "node_modules/typescript/lib/tsserver.js");
  const flags = [
    "--disableAutomaticTypingAcquisition",
    "--logVerbosity",
    "normal",
    "--logFile",
    log,
  ];
  const server = spawn(process.execPath, [program, ...flags], {
    stdio: ["pipe", "pipe", "inherit"],
  });

  const waiting = new Map();
  createInterface({ input: server.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    waiting.get(message.request_seq)?.(message);
  });
  async function request(command, args) {
    const seq = waiting.size;
    const response = new Promise((resolve) => waiting.set(seq, resolve));
    server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await response;
    if (!success) throw new Error(message);
    return body;
  }

  return {
    /** Types `code` into a file without saving it, and returns the list at the cursor, in order. */
    async complete(file, code) {
      const lines = code.slice(0, code.indexOf(CURSOR)).split("\n");
      await request("updateOpen", { openFiles: [{ file, fileContent: code.replace(CURSOR, "") }] });
      const position = { line: lines.length, offset: lines.at(-1).length + 1 };
      const { entries } = await request("completionInfo", { file, ...position });
      return entries.sort(
        (a, b) => a.sortText.localeCompare(b.sortText) || (a.name < b.name ? -1 : 1),
      );
    },
    stop: () => server.kill(),
  };
}
