// Quillon's errors and advice in the protocol's terms.
import path from "node:path";
import * as lsp from "vscode-languageserver";
import type { Diagnostic, QuickFix } from "../diagnostics/diagnostic.js";
import { registry } from "../diagnostics/registry.js";
import { renderMessage } from "../diagnostics/render.js";
import { fingerprint } from "../inspect/selection.js";
import { addTo, getOrAdd } from "../model/maps.js";
import type { Documents, Texts } from "./documents.js";
import type { ServedProject } from "./served-project.js";

/** A diagnostic as the editor shows it, with what its quick fixes need. */
export interface Shown {
  readonly diagnostic: Diagnostic;
  readonly converted: lsp.Diagnostic;
  readonly configFile: string;
}

/** By the URI of their file. Projects can share a file, and a mistake in it is shown once. */
export function diagnosticsByUri(
  projects: readonly ServedProject[],
  texts: Texts,
  diagnosticsOf: (project: ServedProject) => readonly Diagnostic[] = (project) =>
    project.diagnostics(),
): Map<string, Shown[]> {
  const distinct = new Map<string, { diagnostic: Diagnostic; configFile: string }>();
  for (const project of projects) {
    const { configFile } = project;
    for (const diagnostic of diagnosticsOf(project)) {
      getOrAdd(distinct, fingerprint(diagnostic), () => ({ diagnostic, configFile }));
    }
  }
  const byUri = new Map<string, Shown[]>();
  for (const { diagnostic, configFile } of distinct.values()) {
    const { uri, range } = texts.locate(diagnostic.location!);
    const isError = registry[diagnostic.name].category === "error";
    const converted = {
      range,
      severity: isError ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      source: "quillon",
      code: diagnostic.name,
      message: renderMessage(diagnostic, path.dirname(configFile)),
      relatedInformation: relatedTo(diagnostic, texts),
    };
    addTo(byUri, uri, { diagnostic, converted, configFile });
  }
  return byUri;
}

function relatedTo(diagnostic: Diagnostic, texts: Texts): lsp.DiagnosticRelatedInformation[] {
  const notes = [...(diagnostic.path ?? []), ...(diagnostic.notes ?? [])];
  return notes.flatMap(({ text, location }) =>
    location ? [{ location: texts.locate(location), message: text }] : [],
  );
}

export interface FixContext {
  readonly documents: Documents;
  readonly texts: Texts;
  /** The editor can refuse an edit that was made for an older text. */
  readonly checksVersions: boolean;
  /** The server's command that runs `quillon generate` for a tsconfig. */
  readonly generateCommand: string;
}

/** The fixes of the diagnostics that touch a range. */
export function quickFixes(
  shown: readonly Shown[],
  range: lsp.Range,
  context: FixContext,
): lsp.CodeAction[] {
  const touched = shown.filter(
    ({ converted }) =>
      !isBefore(converted.range.end, range.start) && !isBefore(range.end, converted.range.start),
  );
  const actions = touched.flatMap(({ diagnostic, converted, configFile }): lsp.CodeAction[] => {
    const common = { kind: lsp.CodeActionKind.QuickFix, diagnostics: [converted] };
    if (diagnostic.name === "stale-wiring") {
      const title = "Run quillon generate";
      const command = { title, command: context.generateCommand, arguments: [configFile] };
      return [{ ...common, title, command, isPreferred: true }];
    }
    const fixes = diagnostic.fixEdits ?? [];
    return fixes.map((fix) => ({
      ...common,
      title: fix.title,
      edit: workspaceEdit(fix, context),
      isPreferred: fixes.length === 1,
    }));
  });
  // Two errors can have one fix.
  const byEffect = actions.map((one) => [JSON.stringify([one.edit, one.command]), one] as const);
  return [...new Map(byEffect).values()];
}

function workspaceEdit(
  { edits }: QuickFix,
  { documents, texts, checksVersions }: FixContext,
): lsp.WorkspaceEdit {
  const byFile = new Map<string, lsp.TextEdit[]>();
  for (const edit of edits) {
    addTo(byFile, edit.file, { range: texts.locate(edit).range, newText: edit.text });
  }
  const documentChanges = [...byFile].map(([file, fileEdits]) => ({
    textDocument: { uri: documents.uriOf(file), version: documents.get(file)?.version ?? null },
    edits: fileEdits,
  }));
  if (checksVersions) return { documentChanges };
  const changes = documentChanges.map((change) => [change.textDocument.uri, change.edits] as const);
  return { changes: Object.fromEntries(changes) };
}

function isBefore(a: lsp.Position, b: lsp.Position): boolean {
  return a.line === b.line ? a.character < b.character : a.line < b.line;
}
