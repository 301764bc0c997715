import { execSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../support/markdown.js";

/** Builds and packs the package once, into a folder outside the checkout that all tests work in. */
export default function setup({ provide }) {
  const workspace = mkdtempSync(join(tmpdir(), "backing-fields-e2e-"));
  execSync(`npm pack --silent --pack-destination "${workspace}"`, { cwd: root });
  provide("workspace", workspace);
  provide("tarball", join(workspace, readdirSync(workspace)[0]));
  return () => rmSync(workspace, { recursive: true, force: true });
}
