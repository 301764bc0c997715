import { describe, expect, it } from "vitest";
import { applyEdit, lint } from "../../support/lint.js";
import { dedent } from "../../support/suite.js";

const rules = { "no-direct-backing-access": "error", "valid-backing-tags": "error" };

/** The code after the suggestion to tag, which must end its one report and start no other. */
function tagged(code, options) {
  const [{ suggestions }, ...others] = lint(code, { rules, ...options });
  expect(others).toEqual([]);
  expect(suggestions.at(-1).messageId).toBe("tagMember");
  const result = applyEdit(code, suggestions.at(-1).fix);
  expect(lint(result, { rules, ...options })).toEqual([]);
  return result;
}

const dimmer = (member) => `class Dimmer {
  #level = 0;
  #hue = 0;
  get level() { return this.#level; }
  set level(level) { this.#level = level; notify(); }
  get hue() { return this.#hue; }
  ${member.replaceAll("\n", "\n  ")}
}`;

const set = "set(level) { this.#level = level; }";
const setBoth = "set(level) { this.#hue++; this.#level = level; }";

describe("the suggestion to add @bypasses", () => {
  it.each([
    ["a member without a comment", set, `/** @bypasses level */\n${set}`],
    [
      "a comment of one line",
      `/** Sets. */\n${set}`,
      `/**\n * Sets.\n * @bypasses level\n */\n${set}`,
    ],
    [
      "a comment on the member's line",
      `id; /** Sets. */ ${set}`,
      `id; /** Sets. @bypasses level */ ${set}`,
    ],
    ["an empty comment", `/** */\n${set}`, `/** @bypasses level */\n${set}`],
    [
      "a comment of several lines",
      `/**\n * @param {number} level\n */\n${set}`,
      `/**\n * @param {number} level\n * @bypasses level\n */\n${set}`,
    ],
    [
      "a comment above a blank line",
      `/** Sets. */\n\n${set}`,
      `/**\n * Sets.\n * @bypasses level\n */\n\n${set}`,
    ],
    [
      "a tag for another property",
      `/** @bypasses hue */\n${setBoth}`,
      `/** @bypasses hue, level */\n${setBoth}`,
    ],
    [
      "a tag that gives a reason",
      `/** @bypasses hue - counts */\n${setBoth}`,
      `/**\n * @bypasses hue - counts\n * @bypasses level\n */\n${setBoth}`,
    ],
    ["a directive", `// @ts-ignore\n${set}`, `/** @bypasses level */\n// @ts-ignore\n${set}`],
    ["a decorator", `@logged\n${set}`, `/** @bypasses level */\n@logged\n${set}`],
    [
      "an arrow function",
      "set = (level) => { this.#level = level; };",
      "/** @bypasses level */\nset = (level) => { this.#level = level; };",
    ],
  ])("fits in with %s", (_, before, after) => {
    expect(tagged(dimmer(before))).toBe(dimmer(after));
  });

  it("keeps the line breaks of the file", () => {
    const crlf = (code) => code.replaceAll("\n", "\r\n");
    expect(tagged(crlf(dimmer(`/** Sets. */\n${set}`)))).toBe(
      crlf(dimmer(`/**\n * Sets.\n * @bypasses level\n */\n${set}`)),
    );
  });

  it("goes above the statement that adds a method to a prototype", () => {
    const code = dedent(`
      function Light() {}
      Object.defineProperty(Light.prototype, "glow", { get() { return this._glow; } });
      §Light.prototype.flare = function () { this._glow = 1; };`);
    expect(tagged(code.replace("§", ""), { filename: "file.js" })).toBe(
      code.replace("§", "/** @bypasses glow */\n"),
    );
  });

  it("names the property of a pair of methods", () => {
    const code = `class Player {
      volume = 0;
      getVolume() { return this.volume; }
      setVolume(volume) { this.volume = volume; notify(); }
      §jump(to) { this.volume = to; } }`;
    expect(tagged(code.replace("§", ""), { settings: { accessorMethods: true } })).toBe(
      code.replace("§", "/** @bypasses volume */\n      "),
    );
  });

  it("comes after the suggestion that changes code", () => {
    const [{ suggestions }] = lint(dimmer(set), { rules });
    expect(suggestions.map(({ desc }) => desc)).toEqual([
      "Use `level` instead.",
      "Mark this member with `@bypasses level`.",
    ]);
  });

  it("is not made outside a member", () => {
    const code = "const tab = { _id: 0, get id() { return this._id; } }; tab._id = 1;";
    expect(lint(code, { rules }).map(({ suggestions }) => suggestions)).toEqual([undefined]);
  });
});
