import { describe, expect, it, vi } from "vitest";
import { Lazy, lazy } from "../../src/runtime/index.js";

const FALSY = [undefined, null, 0, "", false, NaN];

function failingOnce() {
  return vi
    .fn(() => 7)
    .mockImplementationOnce(() => {
      throw new Error("offline");
    });
}

describe("Lazy", () => {
  it("computes nothing before the first read", () => {
    const compute = vi.fn(() => 7);
    const cell = new Lazy(compute);
    expect([cell.hasValue, cell.peek()]).toEqual([false, undefined]);
    expect(compute).not.toHaveBeenCalled();
  });

  it("keeps the computed value", () => {
    const cell = new Lazy(() => ({}));
    expect(cell.value).toBe(cell.value);
  });

  it.each(FALSY)("keeps %s", (value) => {
    const compute = vi.fn(() => value);
    const cell = new Lazy(compute);
    expect([cell.value, cell.value, cell.peek(), cell.hasValue]).toEqual([
      value,
      value,
      value,
      true,
    ]);
    expect(compute).toHaveBeenCalledOnce();
  });

  it("is empty after a reset", () => {
    const cell = new Lazy(() => 7);
    void cell.value;
    cell.reset();
    expect([cell.hasValue, cell.peek()]).toEqual([false, undefined]);
  });

  it("computes again after a reset", () => {
    let count = 0;
    const cell = new Lazy(() => ++count);
    void cell.value;
    cell.reset();
    expect(cell.value).toBe(2);
  });

  it("tries again after a throw", () => {
    const cell = new Lazy(failingOnce());
    expect(() => cell.value).toThrow("offline");
    expect(cell.value).toBe(7);
  });

  it("refuses re-entry", () => {
    const cell = new Lazy(() => cell.value);
    expect(() => cell.value).toThrow("depends on itself");
  });

  it("refuses re-entry after a reset from `compute`", () => {
    const cell = new Lazy(() => {
      cell.reset();
      return cell.value;
    });
    expect(() => cell.value).toThrow("depends on itself");
  });

  it("does not hand itself to `compute`", () => {
    const compute = vi.fn();
    void new Lazy(compute).value;
    expect(compute.mock.contexts).toEqual([undefined]);
  });
});

describe("@lazy", () => {
  class Box {
    @lazy get item() {
      return { owner: this };
    }
    @lazy static get shared() {
      return { owner: this };
    }
    @lazy get #secret() {
      return {};
    }
    @lazy static get #staticSecret() {
      return {};
    }
    secret() {
      return this.#secret;
    }
    static secret() {
      return this.#staticSecret;
    }
  }

  function holding(compute) {
    return new (class {
      @lazy get item() {
        return compute(this);
      }
    })();
  }

  it("computes nothing before the first read", () => {
    const compute = vi.fn();
    holding(compute);
    expect(compute).not.toHaveBeenCalled();
  });

  it.each(FALSY)("keeps %s", (value) => {
    const compute = vi.fn(() => value);
    const box = holding(compute);
    expect([box.item, box.item]).toEqual([value, value]);
    expect(compute).toHaveBeenCalledOnce();
  });

  it("computes for each instance", () => {
    const [first, second] = [new Box(), new Box()];
    expect(first.item.owner).toBe(first);
    expect(second.item.owner).toBe(second);
  });

  it("tries again after a throw", () => {
    const box = holding(failingOnce());
    expect(() => box.item).toThrow("offline");
    expect(box.item).toBe(7);
  });

  it("names the getter on re-entry", () => {
    const box = holding((self) => self.item);
    expect(() => box.item).toThrow("`item` was read while it was being computed");
  });

  it("may read the same getter of another instance", () => {
    class Link {
      constructor(readonly parent?) {}
      @lazy get depth() {
        return this.parent ? this.parent.depth + 1 : 0;
      }
    }
    expect(new Link(new Link(new Link())).depth).toBe(2);
  });

  it("works on a private getter", () => {
    const box = new Box();
    expect(box.secret()).toBe(box.secret());
  });

  it("works on a static getter", () => {
    expect(Box.shared).toBe(Box.shared);
  });

  it("works on a static private getter", () => {
    expect(Box.secret()).toBe(Box.secret());
  });

  it("computes a static getter for each subclass", () => {
    class Crate extends Box {}
    expect(Crate.shared.owner).toBe(Crate);
    expect(Box.shared.owner).toBe(Box);
  });

  it("keeps an override apart from the `super` value that it reads", () => {
    class Crate extends Box {
      @lazy get item() {
        return { inner: super.item };
      }
      inner() {
        return super.item;
      }
    }
    const crate = new Crate();
    expect(crate.item.inner).toBe(crate.inner());
  });

  it("can be read from a base constructor", () => {
    class Base {
      early = this.item;
    }
    class Derived extends Base {
      @lazy get item() {
        return {};
      }
    }
    const derived = new Derived();
    expect(derived.early).toBe(derived.item);
  });

  it("works on a frozen instance", () => {
    const box = Object.freeze(new Box());
    expect(box.item).toBe(box.item);
  });

  it("adds no property to the instance", () => {
    const box = new Box();
    void box.item;
    expect(Reflect.ownKeys(box)).toEqual([]);
  });
});
