/** The candidate that a mistyped name most likely means: about one letter in three may differ. */
export function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const limit = Math.min(least - 1, Math.round(Math.max(typed.length, candidate.length) / 3));
    if (Math.abs(typed.length - candidate.length) > limit) continue;
    const distance = editDistance(typed.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** How many letters must be added, dropped, replaced, or swapped with their neighbour. */
function editDistance(first: string, second: string): number {
  let earlier: number[] = [];
  let previous = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let row = 0; row < first.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < second.length; column++) {
      const replaced = (previous[column] ?? 0) + (first[row] === second[column] ? 0 : 1);
      const isSwap = first[row] === second[column - 1] && first[row - 1] === second[column];
      const swapped = isSwap ? (earlier[column - 1] ?? 0) + 1 : Infinity;
      const addedOrDropped = Math.min(previous[column + 1] ?? 0, current[column] ?? 0) + 1;
      current.push(Math.min(replaced, swapped, addedOrDropped));
    }
    [earlier, previous] = [previous, current];
  }
  return previous[second.length] ?? 0;
}
