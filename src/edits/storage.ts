import { memoize } from "../memoize.js";
import type { FileModel, Member } from "../structure/model.js";
import { contains, isHashKey } from "../syntax/nodes.js";
import { nodeAt, offsetsOf, wordAt } from "../syntax/source.js";
import { hasTemplateFiles } from "../vocabulary/frameworks.js";
import { isObserved } from "./frameworks.js";
import { hasStrayMentions } from "./stray-mentions.js";

/** Whether a field can be renamed, removed or given another kind of value along with its uses. */
export function canRewriteStorage(field: Member): boolean {
  return !hasStrayMentions(field) && !isObserved(field) && !mayBeInTemplate(field);
}

function mayBeInTemplate({ owner: { file }, key }: Member): boolean {
  if (!isHashKey(key) && hasTemplateBeside(file)) return true;
  return (
    hasMarkup(file) &&
    offsetsOf(file.source, key).some((at) => wordAt(file.source, at, key) && !isInScript(file, at))
  );
}

const hasTemplateBeside = memoize(({ source }: FileModel) =>
  source.ast.body.some(
    (node) => node.type === "ImportDeclaration" && hasTemplateFiles(node.source.value),
  ),
);

const hasMarkup = memoize(
  ({ filename, source }: FileModel) =>
    !/\.[cm]?[jt]sx?$/.test(filename) || source.text.includes("<template"),
);

/** Each parser keeps a template in nodes of its own, or beside the tree. */
function isInScript({ source }: FileModel, offset: number): boolean {
  return (
    /^(?:(?:JSX|Private)?Identifier|Literal|TemplateElement)$/.test(nodeAt(source, offset).type) ||
    (source.ast.comments ?? []).some((comment) => contains(comment, { range: [offset, offset] }))
  );
}
