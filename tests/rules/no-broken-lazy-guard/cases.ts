const sheet = (members) => `export class Sheet { ${members} }`;

/** Cases that are not reported, from the members of each class by its name. */
export function sound(cases, hosts) {
  return Object.entries(cases).map(([name, members]) => ({ name, code: sheet(members), hosts }));
}

/** A case with one report. Its suggestion says `code`, and turns the members into `repaired`. */
export function broken(name, members, { messageId, data, code, repaired, hosts }) {
  const suggestions = repaired
    ? [{ messageId: "repair", data: { code }, output: sheet(repaired) }]
    : [];
  return { name, code: sheet(members), errors: [{ messageId, data, suggestions }], hosts };
}
