import fc from "fast-check";
import { expect, it } from "vitest";
import { Reachability } from "../../src/structure/transitive.js";

const SIZE = 9;
const vertex = fc.nat(SIZE - 1);

it("agrees with a plain search on any graph, in any order of questions", () => {
  const graphs = fc.array(fc.array(vertex, { maxLength: 3 }), { minLength: SIZE, maxLength: SIZE });
  const agrees = fc.property(
    graphs,
    fc.array(fc.tuple(vertex, vertex), { minLength: 5 }),
    (edges, questions) => {
      const graph = new Reachability((from) => edges[from]);
      for (const [from, to] of questions) {
        const seen = new Set([from]);
        for (const next of seen) edges[next].forEach((successor) => seen.add(successor));
        expect(graph.reaches(from, to)).toBe(seen.has(to));
      }
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 500 });
});
