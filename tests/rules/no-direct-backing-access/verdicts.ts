import { lint } from "../../support/lint.js";

const LAST = /(?<= )(?:private )?(?:run|constructor)\(/;
const rules = { "no-direct-backing-access": "error" };

/** The cause of each report in the last member, `run` or the constructor, with "+ edit" where the accessor is offered. */
export function verdictsIn(body, before = "") {
  const code = `${before}\nexport class A {\n${body.replace(LAST, "\n$&")}\n}`;
  const start = code.split("\n").length - 1;
  return lint(code, { rules })
    .filter(({ line }) => line === start)
    .map(({ messageId, fix, suggestions = [] }) => {
      const hasEdit = fix || suggestions.some((one) => one.messageId === "useAccessor");
      return hasEdit ? `${messageId} + edit` : messageId;
    })
    .join(", ");
}

/** A property `x` over `#x`, which starts as `first`. */
export const property = (setter, first = "5") =>
  `#x = ${first}; get x() { return this.#x; } set x(v) { ${setter} }`;
