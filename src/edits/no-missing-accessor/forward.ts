import { accessibilityOf, hasModifier } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isSubset, writtenType } from "../../syntax/annotations.js";
import { textOf } from "../../syntax/source.js";
import type { LostHalf } from "../../verdicts/no-missing-accessor/missing-halves.js";
import { type Edit, insertAfter, insertBefore } from "../edit.js";
import {
  indentOf,
  indentUnitOf,
  separatorBefore,
  styleOf,
  withAllComments,
  withComments,
} from "../layout.js";

/** Adds the missing half of an override, which forwards to `super`. */
export function forwardToSuper({ cause, member, inherited }: LostHalf): Edit | undefined {
  const { node, nameNode, owner } = member;
  const { file } = owner;
  if (node.type !== "MethodDefinition" || inherited.visibility === "private") return undefined;
  const written = textOf(file.source, nameNode);
  const name = node.computed ? `[${written}]` : written;
  const access = node.computed || nameNode.type === "Literal" ? `[${written}]` : `.${written}`;

  if (cause === "losesGetter") {
    // Without a type of its own, a getter has that of its setter.
    if (!takesWhatIsInherited(member, inherited)) return undefined;
    const getter = half(member, inherited, `get ${name}()`, `return super${access}`);
    const place = withComments(file, node);
    return { changes: [insertBefore(place, getter + gapBeside(member))] };
  }
  const setter = half(member, inherited, `set ${name}(value)`, `super${access} = value`);
  return { changes: [insertAfter(withAllComments(file, node), gapBeside(member) + setter)] };
}

/** Whether all that the inherited getter returns is of the type that an override's setter takes. */
function takesWhatIsInherited(setter: Member, getter: Member): boolean {
  const typeOf = ({ owner, annotation }: Member): readonly string[] | undefined =>
    annotation && writtenType(owner.file.source, annotation);
  const slot = getter.owner.own(getter);
  const inheritedSetter = slot?.kind === "property" ? slot.setter : undefined;
  const shown = typeOf(getter) ?? (inheritedSetter && typeOf(inheritedSetter));
  const taken = typeOf(setter);
  // The type arguments of a base are not filled in.
  const isGeneric = getter.owner.classNode?.typeParameters !== undefined;
  return !shown || !taken || isSubset(shown, taken) || (isGeneric && shown.length <= taken.length);
}

/** The text of a half with one statement, laid out like its sibling. */
function half(sibling: Member, inherited: Member, head: string, statement: string): string {
  const { node, owner, isStatic } = sibling;
  const { eol, semicolon } = styleOf(owner.file);
  const isHidden = inherited.kind === "setter" && inherited.visibility === "protected";
  const modifiers = [
    isHidden && owner.file.isTypeScript ? "protected" : accessibilityOf(node),
    isStatic && "static",
    hasModifier(sibling, "override") && "override",
  ];
  const start = [...modifiers.filter(Boolean), head].join(" ");
  if (isOneLine(sibling)) return `${start} { ${statement}${semicolon} }`;
  const line = eol + indentOf(owner.file, node);
  return `${start} {${line}${indentUnitOf(sibling)}${statement}${semicolon}${line}}`;
}

function gapBeside(member: Member): string {
  const { file } = member.owner;
  const separator = separatorBefore(file, withComments(file, member.node));
  return isOneLine(member) ? separator : styleOf(file).eol + separator;
}

function isOneLine({ node: { loc } }: Member): boolean {
  return loc.start.line === loc.end.line;
}
