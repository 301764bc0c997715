import type { FileModel } from "../../structure/model.js";
import type { Word } from "../../tag-syntax.js";
import type { Tag } from "../../structure/tags.js";
import { type Edit, replace, span } from "../edit.js";
import { remove } from "../layout.js";

/** Removes a tag, or one of its names. The rest of the comment stays, unless nothing is left. */
export function removeTag(file: FileModel, tag: Tag, name?: Word): Edit {
  const { names, comment, range } = tag;
  const { text } = file.source;
  if (name && names.length > 1) {
    const index = names.indexOf(name);
    const [start, end] =
      index === 0
        ? [name.range[0], names[1]?.range[0]]
        : [names[index - 1]?.range[1], name.range[1]];
    return { changes: [replace(span(start ?? name.range[0], end ?? name.range[1]), "")] };
  }
  const before = text.slice(comment.range[0], range[0]);
  const after = text.slice(range[1], comment.range[1]);
  if (/^[\s*/]*$/.test(before + after))
    return { changes: [remove(file, comment)], removes: comment };
  const line = /^[ \t]*\r?\n/.test(after) ? /\r?\n[ \t]*\*?[ \t]*$/.exec(before) : undefined;
  const gap = line ?? /[ \t]*$/.exec(before);
  return { changes: [replace(span(range[0] - (gap?.[0].length ?? 0), range[1]), "")] };
}
