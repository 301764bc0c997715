import { expect, test } from "vitest";
import { ForkableMap } from "../../src/behaviour/evaluator/forkable-map.js";

type Names = ForkableMap<number, string>;

test.each<[string, (map: Names) => void]>([
  [
    "set",
    (map) => {
      map.set(1, "new");
    },
  ],
  [
    "delete",
    (map) => {
      map.delete(1);
    },
  ],
  [
    "clear",
    (map) => {
      map.clear();
    },
  ],
])("%s changes neither a copy nor its original", (_, change) => {
  const original: Names = new ForkableMap();
  original.set(1, "old");
  const [changed, kept] = [new ForkableMap(original), new ForkableMap(original)];
  change(changed);
  expect(changed.get(1)).not.toBe("old");
  expect(original.get(1)).toBe("old");
  change(original);
  expect(kept.get(1)).toBe("old");
});

test("new maps share no entries", () => {
  new ForkableMap<number, string>().set(1, "one");
  expect(new ForkableMap<number, string>().has(1)).toBe(false);
});
