import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);
// By the package's own name, which works from both `src` and `dist/src`.
const path = require.resolve("eslint-plugin-backing-fields/package.json");
const { name, version } = require(path) as { name: string; version: string };

export const manifest = { name, version, url: pathToFileURL(path) };
