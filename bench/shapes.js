// Generated projects that are hard on the plugin, at any multiple of their size.

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** Every setter reaches every method, and one method writes every field directly. */
export function tangledClass(size) {
  const members = lines(
    size,
    (i) => `
    #p${i} = 0;
    get p${i}() { return this.#p${i}; }
    set p${i}(value) { if (value < ${i}) throw new RangeError("p${i}"); this.#p${i} = value; this.step0(value); }
    get sum${i}() { return this.step${i}(0); }
    reset${i}() { this.#p${i} = ${i}; this.step${i}(0); }
    step${i}(value) { this.step${(i + 1) % size}(value); return this.#p${i}; }`,
  );
  return `export class Tangled {${members}\n}`;
}

/** They all use the same names. */
const smallClass = (i) => `
  export class Point${i} {
    #x = 0;
    get x() { return this.#x; }
    set x(x) { this.#x = Math.max(0, x); }
    move(by) { this.#x += by; }
  }`;

const icon = (i) => `export const icon${i} = '<svg class="icon"><path d="M0 ${i}"/></svg>';`;

/** ESLint lints what is in `src`. A project with a tsconfig is linted with types. */
export const shapes = {
  class: {
    describe: (times) => `one class of ${100 * times} properties`,
    files: (times) => ({ "src/tangled.js": tangledClass(100 * times) }),
  },
  classes: {
    describe: (times) => `${300 * times} classes in one file`,
    files: (times) => ({ "src/points.js": lines(300 * times, smallClass) }),
  },
  program: {
    describe: (times) => `an ignored file of ${6000 * times} lines in the program`,
    files: (times) => ({
      "tsconfig.json": JSON.stringify({ compilerOptions: { lib: ["es2022"], types: [] } }),
      "generated/icons.ts": lines(6000 * times, icon),
      "src/point.ts": smallClass(0),
    }),
  },
};
