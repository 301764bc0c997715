import { describe, expect, it, vi } from "vitest";
import { Guarded, guarded } from "../../src/runtime/index.js";

function positive(value) {
  if (value <= 0) throw new RangeError("not positive");
  return value;
}

const forms = {
  Guarded: (initial, options?) => new Guarded(initial, options),
  "@guarded": (initial, options?) =>
    new (class {
      @guarded(options) accessor value = initial;
    })(),
};

describe.each(Object.entries(forms))("%s", (_form, create) => {
  it("stores a value without options", () => {
    const cell = create(1);
    cell.value = 2;
    expect(cell.value).toBe(2);
  });

  it("converts the initial value", () => {
    expect(create(1.4, { check: Math.round }).value).toBe(1);
  });

  it("refuses a bad initial value", () => {
    expect(() => create(0, { check: positive })).toThrow("not positive");
  });

  it("stores what `check` returns", () => {
    const cell = create(1, { check: Math.round });
    cell.value = 2.6;
    expect(cell.value).toBe(3);
  });

  it("changes nothing when `check` throws", () => {
    const onChange = vi.fn();
    const cell = create(1, { check: positive, onChange });
    expect(() => (cell.value = 0)).toThrow("not positive");
    expect(cell.value).toBe(1);
    expect(onChange).not.toHaveBeenCalled();
  });

  it("does not report the initial value", () => {
    const onChange = vi.fn();
    create(1.4, { check: Math.round, onChange });
    expect(onChange).not.toHaveBeenCalled();
  });

  it("reports the checked value after storing it", () => {
    const seen = [];
    const cell = create(1, {
      check: Math.round,
      onChange: (value, previous) => seen.push([value, previous, cell.value]),
    });
    cell.value = 2.2;
    expect(seen).toEqual([[2, 1, 2]]);
  });

  it.each([
    { initial: 1, written: 1, changes: 0 },
    { initial: 1, written: 1.2, changes: 0 },
    { initial: NaN, written: NaN, changes: 0 },
    { initial: 0, written: -0, changes: 1 },
  ])(
    "reports $changes changes from $initial to rounded $written",
    ({ initial, written, changes }) => {
      const onChange = vi.fn();
      create(initial, { check: Math.round, onChange }).value = written;
      expect(onChange).toHaveBeenCalledTimes(changes);
    },
  );

  it("keeps the new value when `onChange` throws", () => {
    const cell = create(1, { onChange: positive });
    expect(() => (cell.value = 0)).toThrow("not positive");
    expect(cell.value).toBe(0);
  });

  it("lets `onChange` write again", () => {
    const cell = create(1, { onChange: () => (cell.value = 3) });
    cell.value = 2;
    expect(cell.value).toBe(3);
  });

  it("ignores later edits of the options", () => {
    const options = { check: positive };
    const cell = create(1, options);
    options.check = (value) => value;
    expect(() => (cell.value = 0)).toThrow("not positive");
  });

  it("works when frozen", () => {
    const cell = Object.freeze(create(1));
    cell.value = 2;
    expect(cell.value).toBe(2);
  });

  it("has no property to bypass", () => {
    const cell = create(1, { check: positive });
    expect(Object.getOwnPropertyNames(cell)).toEqual([]);
    expect(Reflect.ownKeys({ ...cell })).toEqual([]);
  });
});

describe("@guarded on a class", () => {
  function setUp() {
    const check = vi.fn(Math.round);
    const onChange = vi.fn();
    class Dial {
      @guarded({ check, onChange }) accessor level = 1;
      @guarded({ onChange }) accessor #secret = 1;
      @guarded({ onChange }) static accessor limit = 1;
      @guarded({ onChange }) static accessor #count = 1;
      bump() {
        this.#secret++;
      }
      static bump() {
        this.#count++;
      }
    }
    class Knob extends Dial {}
    return { Dial, Knob, check, onChange };
  }

  it("binds `this` to the instance", () => {
    const { Dial, check, onChange } = setUp();
    const dial = new Dial();
    dial.level = 2;
    const contexts = [...check.mock.contexts, ...onChange.mock.contexts];
    expect(contexts.map((context) => context === dial)).toEqual([true, true, true]);
  });

  it("passes the name to `onChange`", () => {
    const { Knob, onChange } = setUp();
    new Knob().level = 2;
    expect(onChange.mock.calls).toEqual([[2, 1, "level"]]);
  });

  it("keeps instances apart", () => {
    const { Dial } = setUp();
    const [first, second] = [new Dial(), new Dial()];
    first.level = 2;
    expect(second.level).toBe(1);
  });

  it("works on a private member", () => {
    const { Dial, onChange } = setUp();
    new Dial().bump();
    expect(onChange.mock.calls).toEqual([[2, 1, "#secret"]]);
  });

  it("works on a static private member", () => {
    const { Dial, onChange } = setUp();
    Dial.bump();
    expect(onChange.mock.calls).toEqual([[2, 1, "#count"]]);
  });

  it("shares a static value with subclasses", () => {
    const { Dial, Knob } = setUp();
    Knob.limit = 2;
    expect([Dial.limit, Knob.limit]).toEqual([2, 2]);
  });

  it("binds `this` to the class that was written through", () => {
    const { Dial, Knob, onChange } = setUp();
    Dial.limit = 2;
    Knob.limit = 3;
    expect(onChange.mock.contexts).toEqual([Dial, Knob]);
  });

  it("checks `undefined` when there is no initialiser", () => {
    class Dial {
      @guarded({ check: (value) => value ?? 5 }) accessor level;
    }
    expect(new Dial().level).toBe(5);
  });

  it("can be made once and used on several members", () => {
    const rounded = guarded({ check: Math.round });
    class Dial {
      @rounded static accessor limit = 9.9;
      @rounded accessor level = 1.1;
    }
    expect([Dial.limit, new Dial().level]).toEqual([10, 1]);
  });
});
