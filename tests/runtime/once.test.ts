import { describe, expect, it } from "vitest";
import { guarded, Once, once } from "../../src/runtime/index.js";

const forms = {
  Once: () => new Once(),
  "@once": () =>
    new (class {
      @once accessor value;
    })(),
};

describe.each(Object.entries(forms))("%s", (_form, create) => {
  it("reads `undefined` before the write", () => {
    expect(create().value).toBeUndefined();
  });

  it.each([7, undefined, null, 0])("keeps %s and refuses a second write", (value) => {
    const cell = create();
    cell.value = value;
    expect(() => (cell.value = 8)).toThrow("can be written only once");
    expect(cell.value).toBe(value);
  });

  it("refuses a second write of the same value", () => {
    const cell = create();
    cell.value = 7;
    expect(() => (cell.value = 7)).toThrow(TypeError);
  });

  it("works when frozen", () => {
    const cell = Object.freeze(create());
    cell.value = 7;
    expect(cell.value).toBe(7);
  });

  it("has no property to bypass", () => {
    const cell = create();
    cell.value = 7;
    expect(Object.getOwnPropertyNames(cell)).toEqual([]);
    expect(Reflect.ownKeys({ ...cell })).toEqual([]);
  });
});

describe("Once.hasValue", () => {
  it("is false before the write", () => {
    expect(new Once().hasValue).toBe(false);
  });

  it("is true after a write of `undefined`", () => {
    const cell = new Once();
    cell.value = undefined;
    expect(cell.hasValue).toBe(true);
  });
});

describe("@once on a class", () => {
  it.each([5, 0, null])("counts the initial value %s as written", (initial) => {
    class Job {
      @once accessor id = initial;
    }
    expect(() => (new Job().id = 6)).toThrow("`id` can be written only once.");
  });

  it("keeps instances apart", () => {
    class Job {
      @once accessor id;
    }
    const [first, second] = [new Job(), new Job()];
    first.id = 1;
    second.id = 2;
    expect([first.id, second.id]).toEqual([1, 2]);
  });

  it("works on a private member", () => {
    class Job {
      @once accessor #id;
      start() {
        return (this.#id = this.#id ?? 1);
      }
    }
    const job = new Job();
    job.start();
    expect(() => job.start()).toThrow("`#id` can be written only once.");
  });

  it("shares a static value with subclasses", () => {
    class Job {
      id = 0;
      @once static accessor queue;
    }
    class Task extends Job {}
    Task.queue = "main";
    expect([Job.queue, Task.queue]).toEqual(["main", "main"]);
  });

  it("counts a static write through a subclass for the base class", () => {
    class Job {
      id = 0;
      @once static accessor queue;
    }
    class Task extends Job {}
    Task.queue = undefined;
    expect(() => (Job.queue = "main")).toThrow("`queue` can be written only once.");
  });

  it("names a symbol key", () => {
    const key = Symbol("id");
    class Job {
      @once accessor [key] = 1;
    }
    expect(() => (new Job()[key] = 2)).toThrow("`Symbol(id)` can be written only once.");
  });

  it("does not count a write that `@guarded` refuses", () => {
    class Job {
      @once @guarded({ check: (id) => id?.trim() }) accessor id;
    }
    const job = new Job();
    expect(() => (job.id = 1)).toThrow("trim");
    job.id = " a ";
    expect(job.id).toBe("a");
  });

  it("refuses a second write from `onChange`", () => {
    class Job {
      @once
      @guarded({
        onChange() {
          this.id = 2;
        },
      })
      accessor id;
    }
    expect(() => (new Job().id = 1)).toThrow("`id` can be written only once.");
  });
});
