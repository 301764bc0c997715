import { describe, expect, it } from "vitest";
import { execute } from "../../support/execute.js";
import { editAll, lint } from "../../support/lint.js";
import { compilerErrors } from "../../support/project.js";

const rules = { "no-duplicate-setter-logic": ["error", { threshold: 2 }] };

/** Writes each value to `speed` of a new object, and lists the events, refusals and values read. */
function trace(code, values) {
  const log = [];
  const { make } = execute(code, { emit: (event, value) => log.push(`${event} ${value}`) });
  const fan = make();
  log.push(fan.speed);
  for (const value of values) {
    try {
      fan.speed = value;
    } catch {
      log.push("refused");
    }
    log.push(fan.speed);
  }
  return log;
}

const CASES = [
  {
    name: "a check and a reaction to a change",
    code: `
      class Fan {
        #speed = 0;
        #angle = 0;
        get speed() { return this.#speed; }
        set speed(next) {
          if (next < 0) throw new RangeError("speed");
          if (next === this.#speed) return;
          this.#speed = next;
          emit("speed", this.#speed);
        }
        get angle() { return this.#angle; }
        set angle(next) {
          if (next < 0) throw new RangeError("angle");
          if (next === this.#angle) return;
          this.#angle = next;
          emit("angle", this.#angle);
        }
      }
      export function make() { return new Fan(); }`,
    filenames: ["file.ts", "file.js"],
    wrapper: "Guarded",
    values: [2, 2, -1],
    seen: [0, "speed 2", 2, 2, "refused", 2],
  },
  {
    name: "a reaction that writes the property again",
    code: `
      class Fan {
        #speed = 0;
        #angle = 0;
        get speed() { return this.#speed; }
        set speed(next) {
          if (next !== this.speed) {
            this.#speed = next;
            if (next > 3) this.speed = 3;
            emit("speed", next);
          }
        }
        get angle() { return this.#angle; }
        set angle(next) {
          if (next !== this.angle) {
            this.#angle = next;
            if (next > 3) this.angle = 3;
            emit("angle", next);
          }
        }
      }
      export function make() { return new Fan(); }`,
    filenames: ["file.ts", "file.js"],
    wrapper: "Guarded",
    values: [5, 3],
    seen: [0, "speed 3", "speed 5", 3, 3],
  },
  {
    name: "a conversion, in fields that the constructor assigns",
    code: `
      class Fan {
        constructor() {
          this._speed = 1;
          this._angle = 0;
        }
        get speed() { return this._speed; }
        set speed(next) { this._speed = Math.round(next); }
        get angle() { return this._angle; }
        set angle(next) { this._angle = Math.round(next); }
      }
      export function make() { return new Fan(); }`,
    filenames: ["file.js"],
    wrapper: "Guarded",
    values: [2.6, 0.2],
    seen: [1, 3, 0],
  },
  {
    name: "write-once setters",
    code: `
      class Fan {
        #speed?: number;
        #angle?: number;
        get speed() { return this.#speed; }
        set speed(next) { if (this.#speed !== undefined) throw new Error("set"); this.#speed = next; }
        get angle() { return this.#angle; }
        set angle(next) { if (this.#angle !== undefined) throw new Error("set"); this.#angle = next; }
      }
      export function make() { return new Fan(); }`,
    filenames: ["file.ts"],
    wrapper: "Once",
    values: [0, 2],
    seen: [undefined, 0, "refused", 0],
  },
];

describe.each(CASES)("$name", ({ code, filenames, wrapper, values, seen }) => {
  it.each(filenames)("behaves as before and passes `strict` in %s", (filename) => {
    const edited = editAll(code, { rules, filename, suggestions: true });
    expect(edited).toMatch(new RegExp(`speed = new ${wrapper}\\b`));
    expect(trace(code, values)).toEqual(seen);
    expect(trace(edited, values)).toEqual(seen);
    expect(lint(edited, { filename })).toEqual([]);
    if (filename.endsWith(".ts")) expect(compilerErrors(edited)).toEqual([]);
  });
});
