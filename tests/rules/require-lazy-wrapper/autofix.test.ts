import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../../src/index.js";
import { execute } from "../../support/execute.js";
import { lint } from "../../support/lint.js";
import { client } from "./cases.js";

const wrapper = { from: "eslint-plugin-backing-fields/runtime", name: "Lazy" };
const rules = { "require-lazy-wrapper": ["error", { wrapper }] };

function editOf(code, options) {
  const [{ fix, suggestions }] = lint(code, { rules, filename: "file.js", ...options });
  return fix ? "autofix" : suggestions ? "suggestion" : "none";
}

const lazy = (value, more = "") =>
  client(`#socket; get socket() { return (this.#socket ??= ${value}); } ${more}`);

const SHARED = `class Client { static _shared; static get shared() { return (Client._shared ??= new Client()); } }`;

describe("the level of the edit", () => {
  it.each([
    ["a new object", lazy("new Socket(this.port)"), "autofix"],
    [
      "a private method that makes one",
      lazy("this.#open()", "#open() { return new Socket(); }"),
      "autofix",
    ],
    ["a list made with a callback", lazy("new Set(this.ports.map((port) => port + 1))"), "autofix"],
    [
      "a class with a base",
      lazy("new Socket()").replace("Client", "Client extends Base"),
      "autofix",
    ],
    ["a static that stays in its file", `${SHARED} export {};`, "autofix"],
    ["a static of an exported class", `export ${SHARED}`, "suggestion"],
    ["a member that may not be set yet", lazy("this.spare"), "suggestion"],
    ["a constructor that gets the object", lazy("new Socket({ owner: this })"), "suggestion"],
    ["a constructor that gets a callback", lazy("new Socket(() => this.socket)"), "suggestion"],
    ["a listener that runs meanwhile", lazy("[this.onOpen()]"), "suggestion"],
    [
      "a computation that reads the getter",
      lazy("[this.#isFirst() && this.socket]", "#isFirst() { return this.count++ === 0; }"),
      "none",
    ],
    [
      "a call of the field, which gets `this`",
      lazy("function () {}", "run() { this.#socket?.(); }"),
      "none",
    ],
    [
      "a field that MobX observes",
      client(
        `_socket; constructor() { makeAutoObservable(this); } get socket() { return (this._socket ??= []); }`,
      ),
      "none",
    ],
  ])("%s", (_name, code, level) => {
    expect(editOf(code)).toBe(level);
  });

  it.each([
    ["this.#socket.timeout = 5;", "autofix"],
    ["this.#socket.open();", "suggestion"],
  ])("set-up after the store: %s", (setUp, level) => {
    const getter = `get socket() { if (!this.#socket) { this.#socket = new Socket(); ${setUp} } return this.#socket; }`;
    expect(editOf(client(`#socket; ${getter}`))).toBe(level);
  });

  it("takes in the statics of exported classes under assumeNoOverrides", () => {
    const settings = { autofix: "assumeNoOverrides" };
    expect(editOf(`export ${SHARED}`, { settings })).toBe("autofix");
  });

  it("is withheld where a peek would lose the narrowing of a part", () => {
    const code = client(
      `#pool?: { first?: Socket }; get pool(): { first?: Socket } { return (this.#pool ??= {}); } wait() { return this.#pool?.first ? this.#pool?.first.timeout : 0; }`,
    );
    expect(editOf(code, { filename: "file.ts" })).toBe("none");
  });
});

describe("one run of --fix", () => {
  const fix = (code) =>
    new Linter().verifyAndFix(code, {
      plugins: { "backing-fields": plugin },
      rules: { "backing-fields/require-lazy-wrapper": rules["require-lazy-wrapper"] },
    });
  const getter = (index) => `get list${index}() { return (this.#list${index} ??= [${index}]); }`;
  const shelf = (name, count) => {
    const indices = [...Array(count).keys()];
    const members = [...indices.map((index) => `#list${index};`), ...indices.map(getter)];
    return `export class ${name} {\n${members.join("\n")}\n}\n`;
  };

  it("wraps more getters than ESLint makes passes, in every class, with one import", () => {
    const { output, messages } = fix(shelf("Upper", 15) + shelf("Lower", 15));
    expect(messages).toEqual([]);
    expect(output.match(/^import /gm)).toHaveLength(1);
    expect(output.match(/new Lazy\(/g)).toHaveLength(30);
    const lower = new (execute(output).Lower)();
    expect(lower.list14).toEqual([14]);
    expect(lower.list14).toBe(lower.list14);
  });

  it("leaves to a later pass a getter that another one's edit changes", () => {
    const { output, messages } = fix(
      client(
        `#first; #second; get first() { return (this.#first ??= [1]); } get second() { return (this.#second ??= [this.#first?.length]); }`,
      ),
    );
    expect(messages.map(({ message }) => message)).toEqual([expect.stringMatching(/^`second`/)]);
    expect(output).toContain("(this.#second ??= [this.#first.peek()?.length])");
  });

  it.each([
    `// eslint-disable-next-line backing-fields/require-lazy-wrapper -- hot\n${getter(1)}`,
    `${getter(1)} // eslint-disable-line`,
    `/* eslint-disable */\n${getter(1)}\n/* eslint-enable */`,
  ])("leaves a getter whose report is turned off: %s", (kept) => {
    const { output } = fix(shelf("Upper", 3).replace(getter(1), kept));
    expect(output).toContain(kept);
    expect(output.match(/new Lazy\(/g)).toHaveLength(2);
  });
});
