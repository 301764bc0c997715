import type * as TypeScript from "typescript";
import { groupBy } from "../memoize.js";
import { membersOn, pathTo, symbolsAt } from "./cursor.js";
import type { Options } from "./options.js";
import { mayUseField } from "./owners.js";
import { type Context, isWrittenOnlyDirectly, pairsAmong } from "./pairs.js";

type Entry = TypeScript.CompletionEntry;

/** The `source` of an entry that puts `this.` before a bare word. */
const THIS_PROPERTY = "ThisProperty/";

/** TypeScript's own texts are digits, with a "z" before those of deprecated members. */
const LAST = "zz";

/** TypeScript's entries, with the backing fields that the code here should not use last or gone. */
export function arrange(
  context: Context & Options,
  file: TypeScript.SourceFile,
  position: number,
  { entries, isMemberCompletion }: TypeScript.CompletionInfo,
): Entry[] {
  const { ts, hide } = context;
  const offered = entries.filter(({ source }) => source === THIS_PROPERTY);
  const isBare = offered.length > 0;
  const path = pathTo(file, position);
  const isInBrackets = path.slice(-2).some(ts.isElementAccessExpression);
  if (!isBare && !isMemberCompletion && !isInBrackets) return entries;

  const members = new Map((isBare ? offered : entries).map((entry) => [entry.name, entry]));
  const around = membersOn(ts, path);
  const pairs = pairsAmong(context, symbolsAt(context, path, isBare));
  const moved = new Set<Entry>();
  const last: Entry[] = [];
  for (const [field, ofField] of groupBy(pairs, (pair) => pair.field.name)) {
    const entry = members.get(field);
    const instead = ofField.flatMap((pair) => pair.members).filter((name) => members.has(name));
    if (!entry || instead.length === 0) continue;
    if (ofField.some((pair) => mayUseField(ts, around, pair))) continue;
    moved.add(entry);
    if (!hide || ofField.every((pair) => isWrittenOnlyDirectly(ts, pair))) {
      last.push(demoted(entry, instead));
    }
  }
  return [...entries.filter((entry) => !moved.has(entry)), ...last];
}

function demoted(entry: Entry, instead: readonly string[]): Entry {
  const description = `use ${instead.join(" or ")}`;
  return {
    ...entry,
    sortText: LAST + entry.sortText,
    kindModifiers: entry.kindModifiers ? `${entry.kindModifiers},deprecated` : "deprecated",
    labelDetails: { ...entry.labelDetails, description },
    isRecommended: undefined,
  };
}
