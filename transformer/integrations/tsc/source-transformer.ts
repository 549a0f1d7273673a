import type ts from "typescript";
import type { Analysis } from "../../analysis/analysis.js";
import type { PluginSettings } from "../../project/plugin-entry.js";
import { applyToTree } from "./apply-to-tree.js";
import { currentAnalysis } from "./current-analysis.js";
import { appendToDeclarations } from "./declarations.js";
import { BuildFailure } from "./diagnostics.js";
import { recordOutput } from "./held-output.js";
import { noTypes } from "./refusals.js";
import { driverOf, emitHostOf, isTranspileOnly, type TypeScript } from "./typescript.js";

/** A transformer for `before` and `afterDeclarations`. It throws the errors, unless they have been reported. */
export function sourceTransformer(
  ts: TypeScript,
  program: ts.Program,
  settings: PluginSettings,
  reported?: Analysis,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => {
    if (isTranspileOnly(context.getCompilerOptions())) throw new BuildFailure([noTypes]);
    const host = emitHostOf(context);
    const analysis = reported ?? currentAnalysis(ts, program, settings, host);
    if (!reported && analysis.errors.length > 0) throw new BuildFailure(analysis.errors);
    appendToDeclarations(context, (fileName) => analysis.metadata(fileName));

    return (file) => {
      if (!ts.isSourceFile(file) || file.isDeclarationFile) return file;
      const source = ts.getOriginalNode(file) as ts.SourceFile;
      const refusal =
        host && driverOf(host) === "language-service"
          ? recordOutput(source, host.getSourceFiles(), analysis)
          : undefined;
      if (refusal) throw new BuildFailure([refusal]);
      return applyToTree(ts, context, file, analysis.edits.get(file.fileName));
    };
  };
}
