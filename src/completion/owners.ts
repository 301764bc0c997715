import type * as TypeScript from "typescript";
import {
  type Compiler,
  isPrivate,
  nameOf,
  namesUsedBy,
  siblingsNamed,
  siblingsOf,
  tagsOn,
} from "./members.js";
import type { Pair } from "./pairs.js";

type Node = TypeScript.Node;

/** Whether the code inside these members, outermost first, may use the field of a pair. */
export function mayUseField(ts: Compiler, around: readonly Node[], pair: Pair): boolean {
  return around.some(
    (member) =>
      isOwner(ts, member, pair, new Set()) ||
      isSettingUp(ts, member, pair) ||
      tagsOn(ts, withOverloads(ts, member), "bypasses").flat().includes(pair.property),
  );
}

/** A getter or setter of the property, or a private method that only they reach. */
function isOwner(ts: Compiler, member: Node, pair: Pair, seen: Set<Node>): boolean {
  const name = nameOf(ts, member);
  if (name === undefined) return false;
  if (ts.isFunctionLike(member) && pair.members.includes(name)) return true;
  if (!ts.isMethodDeclaration(member) || !isPrivate(ts, member)) return false;
  seen.add(member);
  const callers = siblingsOf(ts, member).filter(
    (one) => one !== member && namesUsedBy(ts, one).has(name),
  );
  return (
    callers.length > 0 && callers.every((one) => seen.has(one) || isOwner(ts, one, pair, seen))
  );
}

/** The class that declares a field gives it its first value. */
function isSettingUp(ts: Compiler, member: Node, { field }: Pair): boolean {
  return (
    (ts.isConstructorDeclaration(member) || ts.isClassStaticBlockDeclaration(member)) &&
    field.declarations.some((one) => ts.findAncestor(one, ts.isClassLike) === member.parent)
  );
}

function withOverloads(ts: Compiler, member: Node): readonly Node[] {
  const name = nameOf(ts, member);
  if (name === undefined || !ts.isMethodDeclaration(member)) return [member];
  return siblingsNamed(ts, member, name);
}
