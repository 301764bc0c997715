import rule from "../../../rules/no-recursive-accessor.js";
import { suite } from "../../support/suite.js";

const lamp = (members) => `export class Lamp { #watts = 0; ${members} }`;

const ENDS = {
  "the value that is passed on fails the test": `set watts(next) { if (next > 60) this.watts = 60; else this.#watts = next; }`,
  "the value moves towards the limit": `set watts(next) { if (next < 3) this.watts = next + 1; else this.#watts = next; }`,
  "the third call stores": `set watts(next) { if (next === 0) this.watts = 1; else if (next === 1) this.watts = 2; else this.#watts = next; }`,
  "the store comes first": `set watts(next) { if (next !== this.#watts) { this.#watts = next; this.watts = next; } }`,
  "a flag is lowered first": `#busy = false; set watts(next) { if (this.#busy) { this.#busy = false; this.watts = next; } }`,
  "a helper clears the bit": `#flags = 1; #clean() { this.#flags &= ~1; } get watts() { if (this.#flags & 1) { this.#clean(); return this.watts; } return this.#watts; }`,
  "a list gets shorter": `queue = []; get watts() { if (this.queue.length > 0) { this.queue.pop(); return this.watts; } return this.#watts; }`,
  "a collaborator is told to get ready": `get watts() { if (!this.meter.ready) { this.meter.load(); return this.watts; } return this.#watts; }`,
  "a listener may raise the flag": `#ready = false; start() { this.#ready = true; } get watts() { if (!this.#ready) { emit("needed"); return this.watts; } return this.#watts; }`,
  "a constructor may raise the flag": `ready = false; get watts() { if (!this.ready) { new Meter(this); return this.watts; } return this.#watts; }`,
  "a question may get another answer": `get watts() { if (this.meter.poll()) return this.watts; return this.#watts; }`,
  "a part of the argument is changed": `set watts(next) { if (next.raw) { next.raw = false; this.watts = next; } }`,
  "two limits push each other": `#least = 0; set least(next) { this.#least = next; if (next > this.#watts) this.watts = next; } set watts(next) { this.#watts = next; if (next < this.#least) this.least = next; }`,
  "a value is read back as it was stored": `get watts() { return this.#watts * 2; } set watts(next) { this.#watts = next / 2; if (next < this.watts) this.watts = next; }`,
  "the second call throws": `set watts(next) { if (next < 0) throw new RangeError("watts"); if (next === null) this.watts = -1; }`,
};

const ENDLESS = {
  "a flag that nothing lowers": `dimmed = false; set watts(next) { if (this.dimmed) [|this.watts|] = 5; else this.#watts = next; }`,
  "a test for a change": `get watts() { return this.#watts; } set watts(next) { if (this.watts !== next) [|this.watts|] = next; }`,
  "an early return": `set watts(next) { if (next === this.#watts) return; [|this.watts|] = next; redraw(); }`,
  "a call that cannot change the field": `set watts(next) { if (next !== this.#watts) { emit("changing"); [|this.watts|] = next; } }`,
  "a value that passes the test again": `set watts(next) { if (next >= 60) [|this.watts|] = 60; else this.#watts = next; }`,
  "a test in a helper": `#isNew(next) { return next !== this.#watts; } set watts(next) { if (this.#isNew(next)) [|this.watts|] = next; }`,
  "another bit is cleared": `#flags = 1; set watts(next) { if (this.#flags & 1) { this.#flags = 3 & ~2; [|this.watts|] = next; } }`,
};

const data = { half: "setter", property: "watts" };

suite("recursion behind a test", rule, {
  valid: Object.entries(ENDS).map(([name, members]) => ({ name, code: lamp(members) })),
  invalid: [
    ...Object.entries(ENDLESS).map(([name, members]) => ({
      name,
      code: lamp(members),
      errors: [
        {
          messageId: "unchangedTest",
          data,
          suggestions: [
            {
              messageId: "useField",
              data: { name: "#watts" },
              output: lamp(members.replace("[|this.watts|]", "this.#watts")),
            },
          ],
        },
      ],
    })),
    {
      name: "no suggestion where another call is meant to run the setter",
      code: lamp(
        `set watts(next) { if (next < 0) this.watts = 0; else if (next > 60) [|this.watts|] = 61; else this.#watts = next; }`,
      ),
      errors: [{ messageId: "unchangedTest", data }],
    },
    {
      name: "through a method",
      code: lamp(
        `set watts(next) { if (next !== this.#watts) [|this.store|](next); } store(next) { this.watts = next; }`,
      ),
      errors: [{ messageId: "cycle", data: { ...data, via: "store" } }],
    },
    {
      name: "a value that rounding may change before it is read back",
      code: lamp(
        `get watts() { return this.#watts * 1000; } set watts(next) { this.#watts = next / 1000; [|this.check|](next); } check(next) { if (next < this.watts) this.watts = next; }`,
      ),
      errors: [{ messageId: "cycle", data: { ...data, via: "check" } }],
    },
    {
      name: "a definition under another name does not replace the getter",
      code: `export const lamp = { get watts() { Object.defineProperty(this, "wats", { value: 5 }); return [|this.watts|]; } };`,
      errors: [{ messageId: "callsItself", data: { ...data, half: "getter" } }],
    },
    {
      name: "a `catch` only hides the overflow",
      code: `export const lamp = { set watts(next) { try { [|this.watts|] = next; } catch { redraw(); } } };`,
      errors: [{ messageId: "callsItself", data }],
    },
  ],
});
