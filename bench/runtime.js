// node bench/runtime.js: what the runtime's forms cost beside a hand-written getter. Each figure is
// a median over fresh processes, so that no form is compiled with what another taught the engine.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import ts from "typescript";

const RUNS = 7;

const FORMS = {
  "hand-written ??=": "#x; get x() { return (this.#x ??= this.seed); }",
  Lazy: "#x = new Lazy(() => this.seed); get x() { return this.#x.value; }",
  "@lazy": "@lazy get x() { return this.seed; }",
  Guarded: "#x = new Guarded(1); get x() { return this.#x.value; }",
  "@guarded": "@guarded({}) accessor x = 1;",
};

/** A program that prints the nanoseconds of processor time for a creation and for a later read. */
function probe(members) {
  const source = `
    import { Guarded, guarded, Lazy, lazy } from "eslint-plugin-backing-fields/runtime";
    class Box { seed = 1; ${members} }
    const boxes = new Array(1000);
    function create() {
      for (let i = 0; i < boxes.length; i++) boxes[i] = new Box();
    }
    function read() {
      let sum = 0;
      for (let i = 0; i < boxes.length; i++) sum += boxes[i].x;
      if (sum !== boxes.length) throw new Error("A read gave the wrong value.");
    }
    function time(action, rounds) {
      for (let i = 0; i < rounds / 4; i++) action();
      const start = process.cpuUsage();
      for (let i = 0; i < rounds; i++) action();
      const { user, system } = process.cpuUsage(start);
      return ((user + system) * 1000) / (rounds * boxes.length);
    }
    console.log(JSON.stringify({ create: time(create, 500), read: time(read, 20_000) }));`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

function measure(members) {
  const options = { input: probe(members), cwd: import.meta.dirname, encoding: "utf8" };
  const runs = Array.from({ length: RUNS }, () =>
    JSON.parse(execFileSync(process.execPath, ["--input-type=module"], options)),
  );
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[(RUNS - 1) / 2];
  return { read: median("read"), create: median("create") };
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
let baseline;
for (const [form, members] of Object.entries(FORMS)) {
  const { read, create } = measure(members);
  baseline ??= read;
  const times = (read / baseline).toFixed(1);
  console.log(`${form}: read ${read.toFixed(1)} ns (${times} x), create ${create.toFixed(0)} ns`);
}
