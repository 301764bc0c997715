import { describe, expect, it } from "vitest";
import { lint } from "../../support/lint.js";
import { property } from "./verdicts.js";

const rules = { "no-direct-backing-access": ["error", { report: "harmful" }] };
const messagesOf = (work, code = "") =>
  lint(
    `export class A extends Base {
      ${property(`${work} this.#x = v; redraw();`, "null")}
      destroy(isDeep) { ${code} this.#x = null; }
    }`,
    { rules },
  ).map(({ message }) => message);

describe("a write in teardown", () => {
  it.each([
    'this.#x?.off("change", this.onChange);',
    "this.#x?.decRef();",
    "if (this.#x) this.#x.owner = null;",
    "pool.give(this.#x);",
    "this.helper?.dispose();",
    "clearInterval(this.timer);",
  ])("is harmful if the setter lets go of something: %s", (work) => {
    const [message, ...more] = messagesOf(work);
    expect(message).toContain("skips the setter");
    expect(message).not.toContain("redraw");
    expect(more).toEqual([]);
  });

  it.each(['this.emit("change", v, this.#x);', "this.isDirty = true;", "this.view.show(v);"])(
    "is not if the setter only shows the change: %s",
    (work) => {
      expect(messagesOf(work)).toEqual([]);
    },
  );

  it.each([
    ['this.#x?.off("change", this.onChange);', 0],
    ["this.#x?.dispose();", 0],
    ["if (this.#x !== null) this.#x.dispose();", 0],
    ["this.#x.close();", 0],
    ["super.destroy();", 0],
    ["if (isDeep) this.#x?.dispose();", 1],
    ["this.other.dispose();", 1],
  ])("has a listener left to take off, or not, after %s", (code, count) => {
    expect(messagesOf('this.#x?.off("change", this.onChange);', code)).toHaveLength(count);
  });

  it("leaves no resource of its own to the base class", () => {
    expect(messagesOf("this.helper?.dispose();", "super.destroy();")).toHaveLength(1);
  });
});
