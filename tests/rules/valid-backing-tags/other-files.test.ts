import { expect, it } from "vitest";
import { lint } from "../../support/lint.js";

const files = { "base.ts": "export class Base { protected raw = 0; }" };
const messagesFor = (field) =>
  lint(
    `import { Base } from "./base.js";
    export class Dial extends Base { /** @backedBy ${field} */ get angle() { return this.raw; } }`,
    { rules: { "valid-backing-tags": "error" }, files, typed: true },
  ).map(({ message }) => message);

it("accepts a field of a base class in another file", () => {
  expect(messagesFor("raw")).toEqual([]);
});

it("offers that field for a mistyped name", () => {
  expect(messagesFor("row")).toEqual([
    "`@backedBy` names `row`, but there is no such field. Did you mean `raw`?",
  ]);
});
