/** Shows a line on a terminal, in place of the one before. An empty one clears it. */
export function showProgress(line: string): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  // A line that wraps could not be erased.
  stderr.write(`\r\u001B[K${line.slice(0, (stderr.columns || 80) - 1)}`);
}
