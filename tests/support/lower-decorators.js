import ts from "typescript";

/**
 * A Vite plugin that compiles the runtime's tests with TypeScript, because neither Node nor
 * vitest can run decorators and `accessor`.
 */
export function lowerDecorators() {
  return {
    name: "lower-decorators",
    enforce: "pre",
    transform(source, id) {
      if (!/\/tests\/runtime\/[^/]+\.ts$/.test(id)) return null;
      const { outputText, sourceMapText } = ts.transpileModule(source, {
        fileName: id,
        compilerOptions: {
          target: ts.ScriptTarget.ES2022,
          module: ts.ModuleKind.ESNext,
          sourceMap: true,
        },
      });
      return { code: outputText.replace(/^\/\/# sourceMappingURL=.*$/m, ""), map: sourceMapText };
    },
  };
}
