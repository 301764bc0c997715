import { getterBehaviourOf, getterFitOf } from "../../behaviour/getter.js";
import type { Member, Use } from "../../structure/model.js";
import { impliedType, isSubset } from "../../syntax/annotations.js";
import { accessOn, contains, unwrap } from "../../syntax/nodes.js";
import type { Bypass } from "../../verdicts/no-direct-backing-access/verdict.js";
import { docCommentOf } from "../doc-comments.js";
import { leadingComments } from "../layout.js";
import { hasOwnThisType } from "./guards.js";
import {
  docTypeOfStore,
  fieldTypeOf,
  halfTypeOf,
  isChecked,
  isRetyped,
  mayHaveLiteralType,
  statedTypeOf,
} from "./written-types.js";

/** Whether the compiler takes a getter or setter in place of a use, narrowing aside. */
export function compilesWith(half: Member, bypass: Bypass): boolean {
  const { use } = bypass;
  if (!isVisible(half, use) || hasOwnThisType(use) || expectsError(use)) return false;
  // The compiler does not know what a descriptor defines.
  if (
    isChecked(use.file) &&
    half.node.type === "Property" &&
    half.node.kind === "init" &&
    !half.method
  ) {
    return false;
  }
  return half.kind === "getter" ? fitsRead(half, bypass) : fitsWrite(half, bypass);
}

function isVisible(half: Member, { node, file, within, host }: Use): boolean {
  const comment =
    half.owner.file.isTypeScript || !half.owner.classNode ? undefined : docCommentOf(half);
  const visibility = /@(private|protected)\b/.exec(comment?.value ?? "")?.[1] ?? half.visibility;
  if (visibility === "private") return file === half.owner.file && contains(half.owner.node, node);
  return (
    visibility !== "protected" ||
    (within !== undefined && within.owner.isA(half.owner) && host.isA(within.owner))
  );
}

/** The error that `@ts-expect-error` waits for may be the use of a private field. */
function expectsError({ file, node }: Use): boolean {
  const lineStart = node.range[0] - node.loc.start.column;
  return leadingComments(file, { range: [lineStart, lineStart] }).some(({ value }) =>
    value.includes("@ts-expect-error"),
  );
}

function fitsRead(getter: Member, { use, backing }: Bypass): boolean {
  const { field, property } = backing;
  const { file, node } = property.owner;
  if (isRetyped(field, getter.owner, use.host) && !halfTypeOf(property, getter)) return false;
  const [shown, stored] = [halfTypeOf(property, getter), statedTypeOf(field, use.host)];
  if (!file.isTypeScript || isRetyped(field, getter.owner, use.host)) {
    return !shown || !stored || isSubset(shown, stored);
  }
  if (mayHaveLiteralType(field)) return file.types?.getterFit(node, field, property) === "same";
  const { kind } = getterBehaviourOf(backing);
  const fit = getterFitOf(backing);
  // A getter of unknown type may lack the member that is used.
  if (fit === "different" || (!fit && kind === "plain" && accessOn(use.node))) return false;
  return kind !== "conditional" || fit !== undefined;
}

function fitsWrite(setter: Member, { use, backing }: Bypass): boolean {
  const { property, field } = backing;
  const { file, host } = use;
  const value = use.action === "write" ? use.value : undefined;
  const taken = halfTypeOf(property, setter);
  const given = [fieldTypeOf(field, host), value && impliedType(file.source, unwrap(value))];
  const isTaken = !!taken && given.some((type) => type && isSubset(type, taken));
  if (!file.isTypeScript) {
    return !docTypeOfStore(use) && (isTaken || !taken || !isChecked(file));
  }
  if (!setter.annotation && getterFitOf(backing) === "same") return true;
  const typed = file.types?.setterAccepts(host.node, property, field, value);
  return typed ?? (taken ? isTaken : !property.getter || getterFitOf(backing) === "same");
}
