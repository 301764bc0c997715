import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { fileModelOf } from "../../src/structure/linted-file.js";
import { tagsIn } from "../../src/structure/tags.js";
import { isWellSpelled } from "../../src/tag-syntax.js";

function read(code) {
  let tags;
  const create = (context) => ({ Program: () => (tags = tagsIn(fileModelOf(context))) });
  const messages = new Linter().verify(code, {
    languageOptions: { parser },
    plugins: { probe: { rules: { tags: { create } } } },
    rules: { "probe/tags": "error" },
  });
  expect(messages).toEqual([]);
  return tags;
}

const onField = (comment) => read(`class Dial { ${comment}\n raw = 0; }`);
const spelled = ({ kind, names }) => [kind, ...names.map(({ text }) => text)].join(" ");

describe("what a comment says", () => {
  it.each([
    ["a bare tag", "/** @backing */", ["backing"]],
    ["no spaces", "/**@backing angle*/", ["backing angle"]],
    ["a list", "/** @backing a,b , c */", ["backing a b c"]],
    ["a list over CRLF lines", "/**\r\n * @backing a,\r\n *   b\r\n */", ["backing a b"]],
    ["a comma with nothing after it", "/** @backing a,\n * @see b */", ["backing a"]],
    ["a description after the name", "/** @bypasses angle to stay quiet */", ["bypasses angle"]],
    ["a description on the next line", "/** @backing\n * The angle. */", ["backing"]],
    ["a reason after @notBacking", "/** @notBacking just a counter */", ["notBacking"]],
    ["private and qualified names", "/** @backedBy #a, this._b */", ["backedBy #a _b"]],
    ["names beyond ASCII", "/** @backing größe, 角度, $𝑥 */", ["backing größe 角度 $𝑥"]],
    ["a quoted member's name", "/** @backing data-id - the key */", ["backing data-id"]],
    ["two tags", "/** @backing a @bypasses b */", ["backing a", "bypasses b"]],
    ["a line comment", "// @backing a", []],
    ["a plain block comment", "/* @backing a */", []],
    ["quoted code", "/** Use ` @backing a`.\n * ```\n * @bypasses b\n * ``` */", []],
    ["longer words", "/** @backingStore @backing-fields @backingé */", []],
    ["a package, a call and an address", "/** @backing/x @Backing() a@backing.test */", []],
  ])("%s", (_, comment, expected) => {
    expect(onField(comment).map(spelled)).toEqual(expected);
  });

  it("marks the wrong capitals", () => {
    expect(onField("/** @backedby a @backedBy a */").map(isWellSpelled)).toEqual([false, true]);
  });

  it("locates the tag and its names", () => {
    const code = "class Dial { /** 😀 `x` @backing a, this.b - c */ raw = 0; }";
    const [tag] = read(code);
    expect([tag, tag.keyword, ...tag.names].map(({ range }) => code.slice(...range))).toEqual([
      "@backing a, this.b",
      "@backing",
      "a",
      "b",
    ]);
  });
});

describe("the member that a tag is on", () => {
  it.each([
    ["the next member", "a = 0; /** @backing */ b = 0;", "field b"],
    ["past other comments", "/** @backing */ // note\n /** More. */ a = 0;", "field a"],
    ["before a decorator", "/** @backing */ @observed a = 0;", "field a"],
    ["after a decorator", "@observed /** @backing */ a = 0;", "field a"],
    ["a parameter property", "constructor(a, /** @backing */ private b) {}", "field b"],
    ["a decorated parameter", "constructor(@inject() /** @backing */ private a) {}", "field a"],
    ["an assignment", "constructor() { /** @backing */ this.a = 0; }", "field a"],
    ["a bare declaration", "constructor() { /** @backing */ this.a; this.a = 0; }", "field a"],
    ["one half of a property", "get a() { return 0; } /** @backedBy b */ set a(v) {}", "setter a"],
    ["a nested class", "a = class { /** @backing */ b = 0; };", "field b"],
    ["a plain parameter", "constructor(/** @backing */ a) {}", undefined],
    ["an initial value", "a = /** @backing */ 0;", undefined],
    ["the end of the class", "a = 0; /** @backing */", undefined],
  ])("%s", (_, body, expected) => {
    const [{ member }] = read(`class Dial { ${body} }`);
    expect(member && `${member.kind} ${member.key}`).toBe(expected);
  });
});
