const TAG_KINDS = ["backedBy", "backing", "bypasses", "notBacking"] as const;

export type TagKind = (typeof TAG_KINDS)[number];

export interface Word {
  readonly text: string;
  readonly range: [number, number];
}

/** A tag as it stands in a comment, before it is known what the comment documents. */
export interface WrittenTag {
  readonly kind: TagKind;
  /** The tag's name as it is written. With the wrong capitals it has no effect. */
  readonly keyword: Word;
  readonly names: readonly Word[];
  /** From the `@` to the end of the last name. */
  readonly range: [number, number];
}

/** Not the start of a longer tag, a package, a decorator's call or a domain. */
const KEYWORD = String.raw`@(?:${TAG_KINDS.join("|")})(?![$\p{ID_Continue}/(\-]|\.\w)`;
const NAME = String.raw`(?:this\.)?#?[$_\p{ID_Start}][$\p{ID_Continue}]*(?:-[$\p{ID_Continue}]+)*`;
const TAG = new RegExp(
  String.raw`(?<=[\s*])(${KEYWORD})(?:[ \t]+${NAME}(?:[ \t]*,[\s*]*${NAME})*)?`,
  "giu",
);
const QUOTED_CODE = /```[^]*?```|`[^`\n]*`/g;

const TAG_START = /@(?:back|notback|bypass)/i;

/** A quick test, since most files and comments have none. */
export function mayHoldTags(text: string): boolean {
  return text.includes("@") && TAG_START.test(text);
}

/** This plugin's tags in the comment at a range of a file's text. Only JSDoc has any. */
export function parseTags(text: string, [start, end]: readonly [number, number]): WrittenTag[] {
  if (!text.startsWith("/**", start)) return [];
  const comment = text.slice(start, end - "*/".length);
  if (!mayHoldTags(comment)) return [];
  const prose = comment.replace(QUOTED_CODE, (code) => "`".repeat(code.length));
  return [...prose.matchAll(TAG)].flatMap(({ 0: whole, 1: written = "", index }) => {
    const kind = TAG_KINDS.find((known) => `@${known.toLowerCase()}` === written.toLowerCase());
    if (!kind) return [];
    const keyword = wordAt(start + index, written);
    const list = kind === "notBacking" ? "" : whole.slice(written.length);
    const names = [...list.matchAll(new RegExp(NAME, "gu"))].map((match) => {
      const name = match[0].replace(/^this\./, "");
      return wordAt(keyword.range[1] + match.index + match[0].length - name.length, name);
    });
    return { kind, keyword, names, range: [keyword.range[0], (names.at(-1) ?? keyword).range[1]] };
  });
}

export function isWellSpelled({ kind, keyword }: WrittenTag): boolean {
  return keyword.text === `@${kind}`;
}

function wordAt(start: number, text: string): Word {
  return { text, range: [start, start + text.length] };
}
