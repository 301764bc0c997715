import { entriesOf } from "../structure/calls.js";
import { isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import { pathTo } from "../structure/paths.js";
import { contains } from "../syntax/nodes.js";
import { brokenGuardOf } from "./no-broken-change-guard/broken-guards.js";
import { mismatchesOf } from "./no-mismatched-accessor/mismatches.js";

/**
 * Whether a use is part of a slip that no-mismatched-accessor or no-broken-change-guard reports.
 * To make such a use go through an accessor would only hide the slip.
 */
export function isReportedAsBug(use: Use): boolean {
  const entries = use.within ? entriesOf(use.within) : [];
  return entries.some((entry) => entry !== "outside" && isSlipIn(entry, use));
}

function isSlipIn(half: Member, use: Use): boolean {
  const property = half.owner.own(half);
  if (property?.kind !== "property") return false;
  const guard = half.kind === "setter" ? brokenGuardOf(property)?.guard : undefined;
  const isCompared = guard?.other.kind === "place" && guard.other.path === pathTo(use);
  return (
    (!!guard && (isCompared || contains(guard.test.node, use.node))) ||
    mismatchesOf(property).some((mismatch) =>
      "uses" in mismatch
        ? mismatch.uses.includes(use)
        : half.kind === "setter" && isSameName(mismatch.right, use),
    )
  );
}
