/** The expected reports of no-stale-cache. */
export const stale = (input, property, cache, line, suggestions = []) => ({
  messageId: "notReset",
  data: { input, property, cache, line: `line ${line}` },
  suggestions,
});

export const late = (input, property, call, output) => ({
  messageId: "resetTooLate",
  data: { input, property, call },
  suggestions: output ? [{ messageId: "resetFirst", data: { call }, output }] : [],
});

export const adds = (reset, output) => [{ messageId: "addReset", data: { reset }, output }];
