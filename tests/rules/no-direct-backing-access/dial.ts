import { error, harmful, suggested } from "./shared.js";

/** The setter is on line 4. */
export const dial = (setter, member) => `
  class Dial {
    #angle = 0;
    get angle() { return this.#angle; }
    set angle(value) { ${setter} }
    ${member}
    locked = false;
    #turned() { redraw(); }
  }`;

export const skips = (name, setter, member, effects) =>
  suggested(
    { name, code: dial(setter, member), options: harmful },
    error("skipsSetter", "#angle", "angle", { effects }),
    "this.angle",
  );

export const quiet = (name, setter, member) => ({
  name,
  code: dial(setter, member),
  options: harmful,
});

export const spin = "spin() { [|this.#angle|] = measure(); }";
export const check = "if (value < 0) throw new RangeError();";
export const store = "this.#angle = value;";
