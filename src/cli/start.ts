// `npm start`: the command, run from a clone. With no path, it lints the example.
import { fileURLToPath } from "node:url";
import { manifest } from "../manifest.js";
import { main, perform } from "./main.js";
import { Misuse } from "./misuse.js";

const EXAMPLE = fileURLToPath(new URL("examples/player", manifest.url));

// npm runs a script in the package's root, and keeps the user's folder in INIT_CWD.
process.chdir(process.env.INIT_CWD ?? ".");

process.exitCode = await main(process.argv.slice(2), async (request) => {
  if (request.action !== "lint" || request.paths.length > 0) return perform(request);
  if (request.fix) throw new Misuse("Name what to fix: npm start -- <folder> --fix");
  await perform({ ...request, paths: [EXAMPLE] });
  const say = request.format === "stylish" ? console.log : console.error;
  say("The example has these problems on purpose. Try your code: npm start -- <folder>");
  return "clean";
});
