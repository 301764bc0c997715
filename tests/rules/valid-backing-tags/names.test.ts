import rule from "../../../rules/valid-backing-tags.js";
import { suite } from "../../support/suite.js";

const remove = (output) => [{ messageId: "remove", output }];
const correct = (correction, output) => [{ messageId: "correct", data: { correction }, output }];

suite("names in tags", rule, {
  valid: [
    {
      name: "a tag that names its accessor",
      code: `class Dial { /** @backing angle */ raw = 0; get angle() { return this.raw; } }`,
    },
    {
      name: "a list over two lines, with a description",
      code: `
        class Dial {
          /**
           * @backing degrees,
           *   größe - in radians
           */
          raw = 0;
          get degrees() { return this.raw; }
          get größe() { return this.raw; }
        }
      `,
    },
    {
      name: "an accessor of a subclass",
      code: `class Dial { /** @backing angle */ raw = 0; } class Knob extends Dial { get angle() { return this.raw; } }`,
    },
    {
      name: "a bare tag on a field named by convention",
      code: `class Dial { /** @backing */ _angle = 0; get angle() { return this._angle; } }`,
    },
    {
      name: "a field that is only assigned",
      code: `class Dial { constructor() { this.raw = 0; } /** @backedBy this.raw */ get angle() { return this.raw; } }`,
    },
    {
      name: "a name that an unseen base class may have",
      code: `import { Base } from "./base.js"; class Dial extends Base { /** @backedBy raw */ get angle() { return this.raw; } }`,
    },
    {
      name: "words that only look like tags",
      code: `/** See \`@backing\`, @backing/core and @backingStore. */ class Dial {}`,
    },
  ],
  invalid: [
    {
      name: "two swapped letters",
      code: `class Dial { /** [|@backing agnle|] */ raw = 0; get angle() { return this.raw; } }`,
      errors: [
        {
          messageId: "unknownProperty",
          data: { tag: "backing", name: "agnle", side: "", hint: " Did you mean `angle`?" },
          suggestions: correct(
            "angle",
            `class Dial { /** @backing angle */ raw = 0; get angle() { return this.raw; } }`,
          ),
        },
      ],
    },
    {
      name: "a name that is near nothing",
      code: `class Dial { /** [|@backing name|] */ raw = 0; get time() { return this.raw; } }`,
      errors: [
        {
          messageId: "unknownProperty",
          data: { tag: "backing", name: "name", side: "", hint: "" },
          suggestions: remove(`class Dial { raw = 0; get time() { return this.raw; } }`),
        },
      ],
    },
    {
      name: "one wrong name in a list, near one that is listed",
      code: `class Dial { /** @backing angle, [|angles|] */ raw = 0; get angle() { return this.raw; } }`,
      errors: [
        {
          messageId: "unknownProperty",
          data: { tag: "backing", name: "angles", side: "", hint: "" },
          suggestions: remove(
            `class Dial { /** @backing angle */ raw = 0; get angle() { return this.raw; } }`,
          ),
        },
      ],
    },
    {
      name: "an accessor of the other side",
      code: `class Dial { /** [|@backing angle|] */ static raw = 0; get angle() { return Dial.raw; } }`,
      errors: [
        {
          messageId: "unknownProperty",
          data: { tag: "backing", name: "angle", side: "static ", hint: "" },
          suggestions: remove(`class Dial { static raw = 0; get angle() { return Dial.raw; } }`),
        },
      ],
    },
    {
      name: "a bare tag that fits no accessor",
      code: `class Dial { /** [|@backing|] */ raw = 0; get angle() { return this.raw; } }`,
      errors: [
        {
          messageId: "noMatch",
          suggestions: remove(`class Dial { raw = 0; get angle() { return this.raw; } }`),
        },
      ],
    },
    {
      name: "a field without its hash",
      code: `class Dial { #raw = 0; /** [|@backedBy raw|] */ get angle() { return this.#raw; } }`,
      errors: [
        {
          messageId: "unknownField",
          data: { name: "raw", side: "", hint: " Did you mean `#raw`?" },
          suggestions: correct(
            "#raw",
            `class Dial { #raw = 0; /** @backedBy #raw */ get angle() { return this.#raw; } }`,
          ),
        },
      ],
    },
    {
      name: "a name that types show the base class to lack",
      hosts: ["typed"],
      files: { "base.ts": "export class Base { protected raw = 0; }" },
      code: `import { Base } from "./base.js"; class Dial extends Base { /** [|@backedBy degrees|] */ get angle() { return this.raw; } }`,
      errors: [
        {
          messageId: "unknownField",
          data: { name: "degrees", side: "", hint: "" },
          suggestions: remove(
            `import { Base } from "./base.js"; class Dial extends Base { get angle() { return this.raw; } }`,
          ),
        },
      ],
    },
    {
      name: "two fields",
      code: `class Dial { a = 0; b = 0; /** [|@backedBy a, b|] */ get angle() { return this.a + this.b; } }`,
      errors: [{ messageId: "oneField" }],
    },
    {
      name: "no name",
      code: `
        class Dial {
          /**
           * In degrees.
           * [|@backedBy|]
           * @returns the angle
           */
          get angle() { return 0; }
        }
      `,
      errors: [
        {
          messageId: "missingName",
          data: { tag: "backedBy" },
          suggestions: remove(`
        class Dial {
          /**
           * In degrees.
           * @returns the angle
           */
          get angle() { return 0; }
        }
      `),
        },
      ],
    },
    {
      name: "the wrong capitals",
      code: `class Dial { /** [|@notbacking|] */ _angle = 0; }`,
      errors: [
        {
          messageId: "misspelled",
          data: { tag: "notBacking" },
          suggestions: correct("@notBacking", `class Dial { /** @notBacking */ _angle = 0; }`),
        },
      ],
    },
  ],
});
