import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  configEmoji: [
    ["essential", "🐞"],
    ["recommended", "✅"],
    ["strict", "🔒"],
  ],
  ignoreConfig: ["essential-legacy", "recommended-legacy", "strict-legacy"],
  ruleDocTitleFormat: "name",
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
};
