import { readFileSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "../..");

const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;
const COMMENTS_AT_END = /(?:^ *<!--.*-->\s*)+(?![^])/m;

export function readPage(page) {
  return readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");
}

/** The fenced blocks of a page, each with the `<!-- key: value -->` comments just before it. */
export function blocksIn(text) {
  return [...text.matchAll(FENCED)].map(({ 1: indent, 2: language, 3: body, index }) => {
    const before = text.slice(0, index);
    const comments = COMMENTS_AT_END.exec(before)?.[0] ?? "";
    const notes = [...comments.matchAll(/<!-- (\w+)(?:: (.*?))? -->/g)];
    return {
      language,
      line: before.split("\n").length,
      code: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      notes: Object.fromEntries(notes.map(([, key, value = true]) => [key, value])),
    };
  });
}

/** The code of the first block on a page that contains `words`. */
export function blockWith(page, words) {
  const block = blocksIn(readPage(page)).find(({ code }) => code.includes(words));
  if (!block) throw new Error(`No block in ${page} contains ${words}`);
  return block.code;
}

/** The targets of a page's links, outside code. */
export function linksIn(text) {
  const prose = text.replace(FENCED, "").replace(/`[^`\n]*`/g, "");
  const links = prose.matchAll(/\]\(([^)\s]+)\)|^\[[^\]]+\]: (\S+)/gm);
  return [...links].map(([, inline, reference]) => inline ?? reference);
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsIn(text) {
  return [...text.replace(FENCED, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
