import rule from "../../../rules/valid-backing-tags.js";
import { suite } from "../../support/suite.js";

const remove = (output) => [{ messageId: "remove", output }];

suite("places and contradictions", rule, {
  valid: [
    {
      name: "a parameter property",
      code: `class Dial { constructor(/** @backing angle */ private raw: number) {} get angle() { return this.raw; } }`,
    },
    {
      name: "a tag after a decorator",
      code: `class Dial { @observed /** @backing angle */ raw = 0; get angle() { return this.raw; } }`,
    },
    {
      name: "an assignment in the constructor",
      code: `class Dial { constructor() { /** @backing angle */ this.raw = 0; } get angle() { return this.raw; } }`,
    },
    {
      name: "tags on both sides that agree",
      code: `class Dial { /** @backing angle */ raw = 0; /** @backedBy raw */ get angle() { return this.raw; } }`,
    },
  ],
  invalid: [
    {
      name: "a field's tag on a getter",
      code: `class Dial { /** In degrees. [|@backing angle|] */ get angle() { return 0; } }`,
      errors: [
        {
          messageId: "wrongMember",
          data: { tag: "backing", place: "a field, or a variable that an accessor uses" },
          suggestions: remove(`class Dial { /** In degrees. */ get angle() { return 0; } }`),
        },
      ],
    },
    {
      name: "a value in an object literal",
      code: `const dial = { /** [|@backedBy raw|] */ raw: 0, get angle() { return this.raw; } };`,
      errors: [
        {
          messageId: "wrongMember",
          data: { tag: "backedBy", place: "a getter or a setter" },
          suggestions: remove(`const dial = { raw: 0, get angle() { return this.raw; } };`),
        },
      ],
    },
    {
      name: "a tag before nothing",
      code: `
        class Dial {
          raw = 0;
          /** [|@notBacking|] */
        }
      `,
      errors: [
        {
          messageId: "wrongMember",
          data: { tag: "notBacking", place: "a field, or a variable that an accessor uses" },
          suggestions: remove(`
        class Dial {
          raw = 0;
        }
      `),
        },
      ],
    },
    {
      name: "a field that is in and out",
      code: `class Dial { /** [|@backing angle|] @notBacking */ raw = 0; get angle() { return this.raw; } }`,
      errors: [
        {
          messageId: "contradiction",
          data: { tag: "backing", other: "notBacking", line: 1 },
          suggestions: remove(
            `class Dial { /** @notBacking */ raw = 0; get angle() { return this.raw; } }`,
          ),
        },
      ],
    },
    {
      name: "a second field for one of two properties",
      code: `
        class Dial {
          /** @backing angle */
          raw = 0;
          /** @backing [|angle|], turns */
          total = 0;
          get angle() { return this.raw; }
          get turns() { return this.total; }
        }
      `,
      errors: [
        {
          messageId: "contradiction",
          data: { tag: "backing", other: "backing", line: 2 },
          suggestions: remove(`
        class Dial {
          /** @backing angle */
          raw = 0;
          /** @backing turns */
          total = 0;
          get angle() { return this.raw; }
          get turns() { return this.total; }
        }
      `),
        },
      ],
    },
    {
      name: "halves that disagree",
      code: `
        class Dial {
          a = 0;
          b = 0;
          /** @backedBy a */
          get angle() { return this.a; }
          /** [|@backedBy b|] */
          set angle(value) { this.a = value; }
        }
      `,
      errors: [
        {
          messageId: "contradiction",
          data: { tag: "backedBy", other: "backedBy", line: 4 },
          suggestions: remove(`
        class Dial {
          a = 0;
          b = 0;
          /** @backedBy a */
          get angle() { return this.a; }
          set angle(value) { this.a = value; }
        }
      `),
        },
      ],
    },
    {
      name: "an accessor that names another field than the tagged one",
      code: `class Dial { /** @backing angle */ a = 0; b = 0; /** [|@backedBy b|] */ get angle() { return this.a; } }`,
      errors: [
        {
          messageId: "contradiction",
          data: { tag: "backedBy", other: "backing", line: 1 },
          suggestions: remove(
            `class Dial { /** @backing angle */ a = 0; b = 0; get angle() { return this.a; } }`,
          ),
        },
      ],
    },
  ],
});
