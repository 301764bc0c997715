import { describe, expect, it, onTestFinished, vi } from "vitest";
import { computed, reactive, watch } from "vue";
import { Guarded, Lazy, lazy, Once, once } from "../../src/runtime/index.js";

const proxies = {
  "a plain proxy": (cell) => new Proxy(cell, {}),
  "a proxy of a frozen wrapper": (cell) => new Proxy(Object.freeze(cell), {}),
  "Vue's reactive()": (cell) => reactive({ cell }).cell,
};

describe.each(Object.entries(proxies))("through %s", (_, wrap) => {
  it("Lazy shares one result with the object behind it", () => {
    let count = 0;
    const cell = new Lazy(() => ++count);
    const proxy = wrap(cell);
    expect([proxy.hasValue, proxy.peek()]).toEqual([false, undefined]);
    expect([proxy.value, cell.value, proxy.peek(), proxy.hasValue]).toEqual([1, 1, 1, true]);
    proxy.reset();
    expect([cell.hasValue, cell.value, proxy.value]).toEqual([false, 2, 2]);
  });

  it("Lazy refuses re-entry", () => {
    const proxy = wrap(new Lazy(() => proxy.value));
    expect(() => proxy.value).toThrow("depends on itself");
  });

  it("Guarded checks a write and reports it", () => {
    const onChange = vi.fn();
    const cell = new Guarded(1, { check: Math.round, onChange });
    const proxy = wrap(cell);
    proxy.value = 2.6;
    expect([proxy.value, cell.value]).toEqual([3, 3]);
    expect(onChange.mock.calls).toEqual([[3, 1]]);
  });

  it("Guarded takes the same object for no change", () => {
    const onChange = vi.fn();
    const proxy = wrap(new Guarded({}, { onChange }));
    const same = proxy.value;
    proxy.value = same;
    expect(onChange).not.toHaveBeenCalled();
  });

  it("Once counts the write for the object behind it too", () => {
    const cell = new Once();
    const proxy = wrap(cell);
    proxy.value = 7;
    expect([proxy.value, proxy.hasValue, cell.value]).toEqual([7, true, 7]);
    expect(() => (cell.value = 8)).toThrow("only once");
  });
});

describe("Vue sees", () => {
  function changesOf(read) {
    const seen = [];
    onTestFinished(watch(read, (value) => seen.push(value), { flush: "sync" }));
    return seen;
  }

  it("a write to Guarded in a method of its owner", () => {
    class Player {
      _volume = new Guarded(50, { check: (volume) => Math.min(volume, 100) });
      louder() {
        this._volume.value += 40;
      }
    }
    const player = reactive(new Player());
    const seen = changesOf(() => player._volume.value);
    player.louder();
    player.louder();
    expect(seen).toEqual([90, 100]);
  });

  it("a write to Guarded before `onChange` runs", () => {
    const seen = [];
    const cell = reactive(new Guarded(1, { onChange: () => seen.push(doubled.value) }));
    const doubled = computed(() => cell.value * 2);
    expect(doubled.value).toBe(2);
    cell.value = 5;
    expect(seen).toEqual([10]);
  });

  it("that Once has been written", () => {
    const cell = reactive(new Once());
    const seen = changesOf(() => cell.hasValue);
    cell.value = 7;
    expect(seen).toEqual([true]);
  });

  it("that Lazy has been computed", () => {
    const cell = reactive(new Lazy(() => 7));
    const seen = changesOf(() => cell.peek());
    void cell.value;
    expect(seen).toEqual([7]);
  });

  it("a reset of Lazy", () => {
    let count = 0;
    const cell = reactive(new Lazy(() => ++count));
    const seen = changesOf(() => cell.value);
    cell.reset();
    expect(seen).toEqual([2]);
  });
});

describe("the limits that the guide names", () => {
  it.each([new Lazy(() => 1), new Guarded(1), new Once()])("%o is copied as `{}`", (cell) => {
    expect([JSON.stringify(cell), structuredClone(cell)]).toStrictEqual(["{}", {}]);
  });

  it("`@lazy` computes again for a proxy", () => {
    let count = 0;
    const box = new (class {
      @lazy get id() {
        return ++count;
      }
    })();
    expect([box.id, new Proxy(box, {}).id]).toEqual([1, 2]);
  });

  it("`@lazy` hides what a setter writes", () => {
    const box = new (class {
      #size = 1;
      @lazy get size() {
        return this.#size;
      }
      set size(size) {
        this.#size = size;
      }
    })();
    box.size += 1;
    expect(box.size).toBe(1);
  });

  it("an `accessor` throws through a proxy", () => {
    const box = new (class {
      @once accessor id;
    })();
    expect(() => new Proxy(box, {}).id).toThrow("private member");
  });
});
