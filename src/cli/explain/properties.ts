import { backingOf, backingsOfField } from "../../behaviour/backings.js";
import { allPropertiesIn } from "../../structure/file.js";
import { variableNaming } from "../../structure/holders/escapes.js";
import { halvesOf } from "../../structure/members.js";
import type { FileModel, Holder, Property } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { lineOf } from "../../verdicts/describe.js";
import { describeGetter, describeSetter } from "./halves.js";
import { rejectionsFor } from "./rejections.js";

const PAIRED_BY: Record<Backing["pairedBy"], string> = {
  tag: "paired by a tag",
  name: "paired by its name",
  storage: "paired because it is plainly the storage",
};

/** A paragraph for each property of a file. */
export function explainProperties(file: FileModel): string {
  return allPropertiesIn(file).map(explainProperty).join("\n\n");
}

function explainProperty(property: Property): string {
  const { owner } = property;
  const backing = pairOf(property);
  const rows = [
    ["Field", backing ? describeField(backing) : "none, so no use of a field counts as a bypass"],
    ...rejectionsFor(property, backing).map((rejection) => ["", rejection]),
    ...(backing
      ? [
          ["Getter", describeGetter(backing)],
          ["Setter", describeSetter(backing)],
        ]
      : []),
  ];
  const halves = halvesOf(property);
  const name = property.isMethodPair
    ? halves.map(({ method = "" }) => `${method}()`).join(" and ")
    : property.key;
  const line = Math.min(...halves.map(({ nameNode }) => nameNode.loc.start.line));
  return [
    `${property.isStatic ? "static " : ""}${name} of ${nameOf(owner)} (line ${line})`,
    ...rows.map(([label = "", text = ""]) => `  ${label.padEnd(8)}${text}`),
  ].join("\n");
}

/** Its own pair, or the one that it takes over from the property that it overrides. */
function pairOf(property: Property): Backing | undefined {
  const { owner } = property;
  const overridden = owner.inherited(property);
  const field = overridden?.kind === "property" ? pairOf(overridden)?.field : undefined;
  const inherited = field ? backingsOfField(owner, field) : [];
  return backingOf(property) ?? inherited.find((backing) => backing.property === property);
}

function describeField({ property, field, pairedBy }: Backing): string {
  const line = lineOf(field.nameNode, field, property.owner.file);
  return `\`${field.key}\` (${line}), ${PAIRED_BY[pairedBy]}`;
}

function nameOf(holder: Holder): string {
  const name = variableNaming(holder)?.name ?? holder.classNode?.id?.name;
  return name ?? (holder.classNode ? "a class" : "an object");
}
