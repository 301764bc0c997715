import backingFieldNaming from "../rules/backing-field-naming.js";
import noBrokenChangeGuard from "../rules/no-broken-change-guard.js";
import noBrokenLazyGuard from "../rules/no-broken-lazy-guard.js";
import noDirectBackingAccess from "../rules/no-direct-backing-access.js";
import noDuplicateSetterLogic from "../rules/no-duplicate-setter-logic.js";
import noLeakedBackingField from "../rules/no-leaked-backing-field.js";
import noMismatchedAccessor from "../rules/no-mismatched-accessor.js";
import noMissingAccessor from "../rules/no-missing-accessor.js";
import noMutatingGetter from "../rules/no-mutating-getter.js";
import noRecursiveAccessor from "../rules/no-recursive-accessor.js";
import noStaleCache from "../rules/no-stale-cache.js";
import preferAutoAccessor from "../rules/prefer-auto-accessor.js";
import requireLazyWrapper from "../rules/require-lazy-wrapper.js";
import validBackingTags from "../rules/valid-backing-tags.js";

export const rules = {
  "backing-field-naming": backingFieldNaming,
  "no-broken-change-guard": noBrokenChangeGuard,
  "no-broken-lazy-guard": noBrokenLazyGuard,
  "no-direct-backing-access": noDirectBackingAccess,
  "no-duplicate-setter-logic": noDuplicateSetterLogic,
  "no-leaked-backing-field": noLeakedBackingField,
  "no-mismatched-accessor": noMismatchedAccessor,
  "no-missing-accessor": noMissingAccessor,
  "no-mutating-getter": noMutatingGetter,
  "no-recursive-accessor": noRecursiveAccessor,
  "no-stale-cache": noStaleCache,
  "prefer-auto-accessor": preferAutoAccessor,
  "require-lazy-wrapper": requireLazyWrapper,
  "valid-backing-tags": validBackingTags,
};
