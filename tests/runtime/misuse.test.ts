import { compileFunction } from "node:vm";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import * as runtime from "../../src/runtime/index.js";

function run(source, compilerOptions = {}) {
  const { outputText } = ts.transpileModule(source, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, ...compilerOptions },
  });
  compileFunction(outputText, Object.keys(runtime))(...Object.values(runtime));
}

describe("under experimentalDecorators", () => {
  it.each([
    ["class A { @lazy get x() { return 1; } }", "new Lazy("],
    ["class A { @lazy get [Symbol.toStringTag]() { return 'A'; } }", "new Lazy("],
    ["class A { @guarded({}) accessor x = 1; }", "new Guarded("],
    ["class A { @guarded({}) x = 1; }", "new Guarded("],
    ["class A { @guarded accessor x = 1; }", "new Guarded("],
    ["class A { @once accessor x; }", "new Once("],
    ["class A { @once static x; }", "new Once("],
  ])("%s points to the wrapper", (source, wrapper) => {
    expect(() => run(source, { experimentalDecorators: true })).toThrow(
      `Turn off \`experimentalDecorators\`, or use \`${wrapper}`,
    );
  });

  it.each([
    ["@lazy class A {}", "@lazy get x()"],
    ["@guarded({}) class A {}", "@guarded({ check, onChange }) accessor x"],
    ["@once class A {}", "@once accessor x"],
  ])("%s shows the right use", (source, usage) => {
    expect(() => run(source, { experimentalDecorators: true })).toThrow(usage);
  });
});

describe("on the wrong kind of member", () => {
  it.each([
    ["class A { @lazy x = 1; }", "the field `x`. Use it on a getter"],
    ["class A { @lazy x() {} }", "the method `x`. Use it on a getter"],
    ["class A { @lazy accessor x = 1; }", "the accessor `x`. Use it on a getter"],
    ["@lazy class A {}", "the class `A`. Use it on a getter"],
    ["class A { @guarded({}) x = 1; }", "the field `x`. Use it on an auto-accessor"],
    ["class A { @guarded({}) set x(v) {} }", "the setter `x`. Use it on an auto-accessor"],
    ["class A { @once #x; }", "the field `#x`. Use it on an auto-accessor"],
    ["class A { @once get x() { return 1; } }", "the getter `x`. Use it on an auto-accessor"],
  ])("%s says where it belongs", (source, message) => {
    expect(() => run(source)).toThrow(message);
  });
});

describe("with wrong arguments", () => {
  it.each([
    ["class A { @guarded accessor x = 1; }", "`@guarded` must be called"],
    ["class A { @guarded x = 1; }", "`@guarded` must be called"],
    [
      "class A { @guarded({ onchange() {} }) accessor x; }",
      "no option `onchange`. Use `@guarded({",
    ],
    ["class A { @guarded(Math.round) accessor x; }", "must be an object. Use `@guarded({"],
    ["class A { @lazy() get x() { return 1; } }", "takes no arguments. Use `@lazy get x()"],
    ["class A { @once() accessor x; }", "takes no arguments. Use `@once accessor x`"],
    ["lazy(() => 1)", "`new Lazy(() => value)`"],
    ["new Lazy(1)", "needs a function. Use `new Lazy(() => value)`"],
    ["new Lazy()", "needs a function"],
    ["new Guarded(1, { validate() {} })", "no option `validate`. Use `new Guarded("],
    ["new Guarded(1, { check: true })", "`check` must be a function"],
    ["new Guarded(1, { onChange: null })", "`onChange` must be a function"],
    ["new Guarded(1, null)", "must be an object"],
    ["new Guarded(1, [])", "must be an object"],
    ["new Once(1)", "takes no arguments. Use `new Once()`"],
  ])("%s says what to use", (source, message) => {
    expect(() => run(source)).toThrow(message);
  });
});
