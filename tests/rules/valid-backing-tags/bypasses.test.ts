import rule from "../../../rules/valid-backing-tags.js";
import { suite } from "../../support/suite.js";

const remove = (output) => [{ messageId: "remove", output }];
const correct = (correction, output) => [{ messageId: "correct", data: { correction }, output }];

suite("@bypasses", rule, {
  valid: [
    {
      name: "a member that uses the field",
      code: `class Dial { #angle = 0; get angle() { return this.#angle; } /** @bypasses angle */ reset() { this.#angle = 0; } }`,
    },
    {
      name: "the first signature of an overloaded method",
      code: `
        class Dial {
          #angle = 0;
          get angle() { return this.#angle; }
          /** @bypasses angle */
          reset(): void;
          reset(to: number): void;
          reset(to = 0) { this.#angle = to; }
        }
      `,
    },
    {
      name: "the field of another instance",
      code: `class Dial { _angle = 0; get angle() { return this._angle; } /** @bypasses angle */ copy(to: Dial) { to._angle = 1; } }`,
    },
    {
      name: "a pair that an unseen base class may make",
      hosts: ["espree", "untyped"],
      code: `import { Base } from "./base.js"; class Dial extends Base { get angle() { return super.angle; } /** @bypasses angle */ reset() { this._angle = 0; } }`,
    },
  ],
  invalid: [
    {
      name: "a member that uses the accessor",
      code: `class Dial { #angle = 0; get angle() { return this.#angle; } /** [|@bypasses angle|] */ show() { return this.angle; } }`,
      errors: [
        {
          messageId: "unusedBypass",
          data: { name: "angle" },
          suggestions: remove(
            `class Dial { #angle = 0; get angle() { return this.#angle; } show() { return this.angle; } }`,
          ),
        },
      ],
    },
    {
      name: "one unused name of two",
      code: `
        class Dial {
          #x = 0;
          #y = 0;
          get x() { return this.#x; }
          get y() { return this.#y; }
          /** @bypasses x, [|y|] */
          reset() { this.#x = 0; }
        }
      `,
      errors: [
        {
          messageId: "unusedBypass",
          data: { name: "y" },
          suggestions: remove(`
        class Dial {
          #x = 0;
          #y = 0;
          get x() { return this.#x; }
          get y() { return this.#y; }
          /** @bypasses x */
          reset() { this.#x = 0; }
        }
      `),
        },
      ],
    },
    {
      name: "the field's name instead of the property's",
      code: `class Dial { #angle = 0; get angle() { return this.#angle; } /** [|@bypasses #angle|] */ reset() { this.#angle = 0; } }`,
      errors: [
        {
          messageId: "unknownProperty",
          data: { tag: "bypasses", name: "#angle", side: "", hint: " Did you mean `angle`?" },
          suggestions: correct(
            "angle",
            `class Dial { #angle = 0; get angle() { return this.#angle; } /** @bypasses angle */ reset() { this.#angle = 0; } }`,
          ),
        },
      ],
    },
    {
      name: "a statement",
      code: `class Dial { #angle = 0; get angle() { return this.#angle; } reset() { /** [|@bypasses angle|] */ this.#angle = 0; } }`,
      errors: [
        {
          messageId: "wrongMember",
          data: { tag: "bypasses", place: "a member that has code" },
          suggestions: remove(
            `class Dial { #angle = 0; get angle() { return this.#angle; } reset() { this.#angle = 0; } }`,
          ),
        },
      ],
    },
    {
      name: "removal keeps CRLF line ends",
      code: "class Dial {\r\n  get angle() { return 0; }\r\n  /**\r\n   * Shows it.\r\n   * [|@bypasses angle|]\r\n   */\r\n  show() {}\r\n}",
      errors: [
        {
          messageId: "unusedBypass",
          data: { name: "angle" },
          suggestions: remove(
            "class Dial {\r\n  get angle() { return 0; }\r\n  /**\r\n   * Shows it.\r\n   */\r\n  show() {}\r\n}",
          ),
        },
      ],
    },
  ],
});
