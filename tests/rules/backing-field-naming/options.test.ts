import { expect, it } from "vitest";
import { lint } from "../../support/lint.js";

it.each(["_", "{name}{name}", "my-{name}"])("refuses the style %s", (style) => {
  const rules = { "backing-field-naming": ["error", { style }] };
  expect(() => lint("class Song {}", { rules })).toThrow(
    `The option "style" must be a field name with one {name} or {Name} in it, such as "_{name}", but got "${style}".`,
  );
});
