import { memoize } from "../../memoize.js";
import { prototypeOwnerOf } from "../../structure/holders/definitions.js";
import { baseOf } from "../../structure/inheritance.js";
import { isSameName } from "../../structure/members.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { FileModel, Holder, Member, Name } from "../../structure/model.js";
import { isSelf } from "../../structure/uses.js";
import {
  type Call,
  calleeName,
  keyOf,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { onlyAnnotates } from "../../vocabulary/accessors.js";
import { storesByKey } from "../../vocabulary/built-ins.js";

/** Whether a property of a holder's objects may not be as its declaration says, when code runs. */
export function mayBeRedefined(holder: Holder, name: Name): boolean {
  const files = new Set<FileModel>();
  for (let one: Holder | undefined = holder; one; one = baseOf(one)) {
    files.add(one.file);
    const namesakes = one.members.filter((member) => isSameName(member, name));
    if (one === holder.find(name)?.owner && namesakes.some(mayBeReplaced)) return true;
    // A base's field is put on each object, in front of any accessor.
    if (one !== holder && !name.isStatic && namesakes.some(({ kind }) => kind === "field"))
      return true;
  }
  return [...files].some(
    (file) =>
      mentionsOf(file, name.key).some((mention) => writeTo(mention)?.action === "delete") ||
      definitionsIn(file).some(({ key }) => key === undefined || key === name.key),
  );
}

function mayBeReplaced({ node }: Member): boolean {
  const { decorators } = node as { decorators?: readonly { expression: Node }[] };
  return !!decorators?.some(
    ({ expression }) =>
      expression.type !== "CallExpression" || !onlyAnnotates(calleeName(expression)),
  );
}

/** A call that defines a property, though it declares no member. Without a key, it may be any. */
interface Definition {
  readonly key: string | undefined;
}

const definitionsIn = memoize((file: FileModel): readonly Definition[] =>
  file.source.text.includes("definePropert")
    ? findAll(file.source, file.source.ast, ({ type }) => type === "CallExpression").flatMap(
        (call) => definitionsBy(file, call as Call),
      )
    : [],
);

function definitionsBy(file: FileModel, call: Call): Definition[] {
  const [target, second] = call.arguments.map(unwrap);
  if (!target || !second) return [];
  const name = qualifiedCalleeName(call);
  const keys =
    name === "Object.defineProperties"
      ? keysOfMap(file, second)
      : storesByKey(name) && !file.memberAt(call)
        ? [keyOf(second, true)]
        : [];
  const mayBeOurs = isSelf(file, target) || prototypeOwnerOf(target) !== undefined;
  return keys.filter((key) => key !== undefined || mayBeOurs).map((key) => ({ key }));
}

function keysOfMap(file: FileModel, map: Node): (string | undefined)[] {
  if (map.type !== "ObjectExpression") return [undefined];
  return map.properties
    .filter((entry) => !file.memberAt(entry))
    .map((entry) => (entry.type === "Property" ? keyOf(entry.key, entry.computed) : undefined));
}
