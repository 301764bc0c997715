interface Frame<Vertex, Fact> {
  readonly vertex: Vertex;
  readonly successors: readonly Vertex[];
  readonly order: number;
  /** The earliest unfinished vertex that this one leads back to. */
  low: number;
  next: number;
  fact: Fact;
}

/**
 * For each vertex of a graph, merges a fact over all that it reaches, itself included. Every edge
 * is followed once, however many vertices are asked about, and a long chain needs no deep stack
 * (Tarjan's algorithm: the members of a cycle share one result).
 */
export function transitive<Vertex, Fact>(
  successorsOf: (vertex: Vertex) => readonly Vertex[],
  factOf: (vertex: Vertex) => Fact,
  merge: (first: Fact, second: Fact) => Fact,
): (vertex: Vertex) => Fact {
  const results = new Map<Vertex, Fact>();

  function explore(root: Vertex): void {
    const orders = new Map<Vertex, number>();
    const unfinished: Vertex[] = [];
    const path: Frame<Vertex, Fact>[] = [];
    const enter = (vertex: Vertex): void => {
      const order = unfinished.push(vertex) - 1;
      orders.set(vertex, order);
      const successors = successorsOf(vertex);
      path.push({ vertex, successors, order, low: order, next: 0, fact: factOf(vertex) });
    };

    enter(root);
    for (let frame = path.at(-1); frame; frame = path.at(-1)) {
      const successor = frame.successors[frame.next++];
      if (successor !== undefined) {
        const order = orders.get(successor);
        if (results.has(successor)) frame.fact = merge(frame.fact, results.get(successor) as Fact);
        else if (order === undefined) enter(successor);
        else frame.low = Math.min(frame.low, order);
        continue;
      }
      path.pop();
      if (frame.low === frame.order) {
        for (const vertex of unfinished.splice(frame.order)) results.set(vertex, frame.fact);
      }
      const caller = path.at(-1);
      if (caller) {
        caller.fact = merge(caller.fact, frame.fact);
        caller.low = Math.min(caller.low, frame.low);
      }
    }
  }

  return (vertex) => {
    if (!results.has(vertex)) explore(vertex);
    return results.get(vertex) as Fact;
  };
}

/** Tells whether one vertex leads to another. Each vertex keeps what it reaches as a bit set. */
export class Reachability<Vertex> {
  readonly #bits = new Map<Vertex, bigint>();
  readonly #reached: (vertex: Vertex) => bigint;

  constructor(successorsOf: (vertex: Vertex) => readonly Vertex[]) {
    this.#reached = transitive(
      successorsOf,
      (vertex) => this.setOf([vertex]),
      (first, second) => first | second,
    );
  }

  reaches(from: Vertex | undefined, to: Vertex | undefined): boolean {
    if (from === undefined || to === undefined) return false;
    return from === to || (this.#reached(from) & (this.#bits.get(to) ?? 0n)) !== 0n;
  }

  reachesAny(from: Vertex, targets: bigint): boolean {
    return (this.#reached(from) & targets) !== 0n;
  }

  /** A set of vertices, for `reachesAny`. */
  setOf(vertices: Iterable<Vertex>): bigint {
    let set = 0n;
    for (const vertex of vertices) {
      const bit = this.#bits.get(vertex) ?? 1n << BigInt(this.#bits.size);
      this.#bits.set(vertex, bit);
      set |= bit;
    }
    return set;
  }
}
