import type ts from "typescript";
import { unsupportedVersion } from "../tsc/refusals.js";
import type { TypeScript } from "../tsc/typescript.js";
import { ProjectDiagnostics } from "./project-diagnostics.js";

const hasPlugin = Symbol.for("quillon.hasPlugin");

export function editorPlugin({
  typescript: ts,
}: {
  typescript: TypeScript;
}): ts.server.PluginModule {
  return {
    create({ project, languageService: service }) {
      // After each change to the tsconfig, tsserver hands over the service that it already had this plugin wrap.
      if (hasPlugin in project || unsupportedVersion(ts.version)) return service;
      Object.assign(project, { [hasPlugin]: true });
      const diagnostics = new ProjectDiagnostics(ts);

      const adding = (
        own: ts.Diagnostic[],
        more: (program: ts.Program) => ts.Diagnostic[],
      ): ts.Diagnostic[] => {
        try {
          const program = service.getProgram();
          return program ? [...own, ...more(program)] : own;
        } catch (error) {
          project.projectService.logger.info(
            `quillon/editor failed: ${error instanceof Error ? error.stack : error}`,
          );
          return own;
        }
      };
      return {
        ...service,
        getSemanticDiagnostics(fileName) {
          const own = service.getSemanticDiagnostics(fileName);
          return adding(own, (program) => diagnostics.ofFile(program, fileName, own));
        },
        getCompilerOptionsDiagnostics: () =>
          adding(service.getCompilerOptionsDiagnostics(), (program) =>
            diagnostics.ofOptions(program),
          ),
      };
    },
  };
}
