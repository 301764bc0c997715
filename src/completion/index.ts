// A plugin for TypeScript's language service. It loads neither ESLint nor the rules.
import type * as TypeScript from "typescript";
import { arrange } from "./entries.js";
import type { Compiler } from "./members.js";
import { resolveOptions } from "./options.js";

type Service = TypeScript.LanguageService;
type Host = TypeScript.server.PluginCreateInfo;

export default function init(modules: { typescript: Compiler }): TypeScript.server.PluginModule {
  return {
    create: (host) => orElse(host, host.languageService, () => decorate(modules.typescript, host)),
  };
}

function decorate(ts: Compiler, host: Host): Service {
  const { languageService: service } = host;
  const options = resolveOptions(host.config as Record<string, unknown>);
  log(host, "loaded");
  return {
    ...service,
    getCompletionsAtPosition(fileName, position, ...rest) {
      const list = service.getCompletionsAtPosition(fileName, position, ...rest);
      return orElse(host, list, () => {
        const program = service.getProgram();
        const file = program?.getSourceFile(fileName);
        if (!list || !program || !file) return list;
        const context = { ...options, ts, checker: program.getTypeChecker() };
        return { ...list, entries: arrange(context, file, position, list) };
      });
    },
  };
}

/** No failure of ours may cost the user what TypeScript gives. */
function orElse<Result>(host: Host, original: Result, attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    log(host, `completion is left as it is. ${String(error)}`);
    return original;
  }
}

function log({ project }: Host, message: string): void {
  project.projectService.logger.info(`backing-fields: ${message}`);
}
