import fc from "fast-check";

export const FIELDS = ["p", "q"];

export const primitives = fc.constantFrom(
  undefined,
  null,
  true,
  false,
  0,
  1,
  2,
  5,
  -3,
  0.5,
  "",
  "a",
  "7",
);

const literal = primitives.map((value) =>
  value === undefined ? "undefined" : `(${JSON.stringify(value)})`,
);
const place = fc.constantFrom("v", "local", ...FIELDS.map((field) => `this.${field}`));

/** Calls of `log` and stores show outside. Each helper may call the next, so that none recurses. */
function codeCalling(helper) {
  const { block } = fc.letrec((tie) => {
    const value = tie("value");
    const fill = (template, ...parts) =>
      fc.tuple(...parts).map((texts) =>
        template
          .split("§")
          .map((text, index) => text + (texts[index] ?? ""))
          .join(""),
      );
    return {
      value: fc.oneof(
        { maxDepth: 3, depthIdentifier: "value" },
        fc.oneof(place, place, literal),
        fill(
          "(§ § §)",
          value,
          fc.constantFrom("===", "!==", "==", "<", ">=", "&&", "||", "??"),
          value,
        ),
        fill(
          "((§ | 0) § §)",
          value,
          fc.constantFrom("+", "-", "&", "|", "^"),
          fc.constantFrom("1", "4", "~1", "~4"),
        ),
        fill("§(§)", fc.constantFrom("!", "Boolean", "defined", helper), value),
        fill("(typeof § === §)", value, fc.constantFrom('"number"', '"string"', '"object"')),
        fill("Math.§(§ | 0, §)", fc.constantFrom("min", "max"), value, fc.constantFrom("0", "3")),
        fill("(§ ? § : §)", value, value, value),
      ),
      statement: fc.oneof(
        { maxDepth: 2, depthIdentifier: "statement" },
        fc.oneof(
          fill("§ § §;", place, fc.constantFrom("=", "=", "??=", "||=", "&&=", "|="), value),
          fill("log(§);", value),
        ),
        fill("if (§) §", value, tie("block")),
        fill("if (§) § else §", value, tie("block"), tie("block")),
        fill(
          "if (§) §",
          value,
          fc.oneof(fill("return §;", value), fc.constant("throw new Error();")),
        ),
        fill(
          "switch (§) { case 1: § case null: § break; default: § }",
          value,
          tie("block"),
          tie("block"),
          tie("block"),
        ),
        fill("for (let i = 0; i < 3; i++) { if (§) continue; § }", value, tie("block")),
        fill("try § catch { § } finally §", tie("block"), tie("block"), tie("block")),
        fill(`${helper}(§);`, value),
      ),
      block: fc.array(tie("statement"), { maxLength: 3 }).map((list) => `{ ${list.join(" ")} }`),
    };
  });
  return block.map((code) => `{ let local; ${code} return local; }`);
}

/** The body of a class whose accessor `x` uses the fields, two helpers and `log`. */
export const generatedAccessors = fc
  .tuple(codeCalling("this.first"), codeCalling("this.second"), codeCalling("Boolean"))
  .map(
    ([accessor, first, second]) => `
      get x() { let v; ${accessor} }
      set x(v) ${accessor}
      first(v) ${first}
      second(v) ${second}`,
  );
