/** The candidate that a mistyped name most likely means, if one is near enough. */
export function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed.toLowerCase(), candidate.toLowerCase());
    if (distance < limit && distance < Math.max(typed.length, candidate.length)) {
      [nearest, limit] = [candidate, distance];
    }
  }
  return nearest;
}

function editDistance(first: string, second: string): number {
  let previous = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let row = 0; row < first.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < second.length; column++) {
      const replaced = (previous[column] ?? 0) + (first[row] === second[column] ? 0 : 1);
      current.push(Math.min(replaced, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous[second.length] ?? 0;
}
