import type ts from "typescript";
import { registry } from "../../diagnostics/registry.js";
import { unsupportedVersion } from "../tsc/refusals.js";
import { configFileOf, type TypeScript } from "../tsc/typescript.js";
import { isClaimed } from "./claims.js";
import { ProjectDiagnostics } from "./project-diagnostics.js";

const hasPlugin = Symbol.for("quillon.hasPlugin");
const claimPollMs = 1000;
const codes = Object.values(registry).map(({ code }) => code);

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
      announceFixes(ts);
      const diagnostics = new ProjectDiagnostics(ts);
      const server = followServer(project);

      const adding = <Item>(
        own: readonly Item[],
        more: (program: ts.Program) => Item[],
      ): Item[] => {
        try {
          const program = server.isReporting() ? undefined : service.getProgram();
          return program ? [...own, ...more(program)] : [...own];
        } catch (error) {
          project.projectService.logger.info(
            `quillon/editor failed: ${error instanceof Error ? error.stack : error}`,
          );
          return [...own];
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
        getCodeFixesAtPosition(fileName, start, end, errorCodes, ...settings) {
          const own = service.getCodeFixesAtPosition(fileName, start, end, errorCodes, ...settings);
          if (!errorCodes.some((code) => codes.includes(code))) return own;
          return adding(own, (program) =>
            diagnostics.fixesAt(program, fileName, { start, end }, errorCodes),
          );
        },
        dispose() {
          server.stop();
          service.dispose();
        },
      };
    },
  };
}

/** Has the editor ask for diagnostics again whenever `quillon lsp` takes the project over or leaves it. */
function followServer(project: ts.server.Project): { isReporting(): boolean; stop(): void } {
  const isReporting = (): boolean => {
    const configFile = configFileOf(project.getCompilerOptions());
    return configFile !== undefined && isClaimed(configFile);
  };
  let wasReporting = isReporting();
  const timer = setInterval(() => {
    if (isReporting() === wasReporting) return;
    wasReporting = !wasReporting;
    project.refreshDiagnostics();
  }, claimPollMs).unref();
  return { isReporting, stop: () => clearInterval(timer) };
}

interface FixRegistry {
  registerCodeFix?(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void;
}

/**
 * Editors ask for fixes only of the codes that tsserver lists, and they ask for that list without naming
 * a project, so no plugin is consulted. Only the compiler's private registry can add to it.
 */
function announceFixes(ts: TypeScript): void {
  if (ts.getSupportedCodeFixes().includes(String(codes[0]))) return;
  const { codefix } = ts as { codefix?: FixRegistry };
  codefix?.registerCodeFix?.({ errorCodes: codes, getCodeActions: () => undefined });
}
