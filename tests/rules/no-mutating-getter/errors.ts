/** The expected reports of no-mutating-getter. */
export const changes = (property, target, suggestions = []) => ({
  messageId: "mutates",
  data: { property, target },
  suggestions,
});

export const rewrites = (property, target) => ({
  messageId: "rewritesResult",
  data: { property, target },
});

export const calls = (property, method, target, line) => ({
  messageId: "callsMutator",
  data: { property, method, target, line: `line ${line}` },
});

export const copy = (method, output) => [{ messageId: "copyFirst", data: { method }, output }];
