import type ts from "typescript";
import type { Span } from "../../model/location.js";

/** The caller's own instance of TypeScript 4.9 to 6. */
export type TypeScript = typeof ts;

/** What TypeScript's emitter reads its sources from and writes its output to. */
export interface EmitHost {
  getSourceFiles(): readonly ts.SourceFile[];
  getSourceFile(fileName: string): ts.SourceFile | undefined;
  isSourceFileFromExternalLibrary(file: ts.SourceFile): boolean;
  writeFile: ts.WriteFileCallback;
}

// These members are not in TypeScript's typings, and are the same in every release from 4.9 to 6, the last of its line.
interface InternalContext extends ts.TransformationContext {
  getEmitHost(): EmitHost | undefined;
  getEmitResolver(): { isReferencedAliasDeclaration(node: ts.Node): boolean };
}

export interface VersionedFile extends ts.SourceFile {
  /** Set by whoever reuses work between builds: a builder or a language service. */
  version?: string;
  scriptSnapshot?: unknown;
}

/** There is none under `ts.transform`, which emits nothing. */
export function emitHostOf(context: ts.TransformationContext): EmitHost | undefined {
  return (context as InternalContext).getEmitHost();
}

export function isUsedAsValue(context: ts.TransformationContext, importBinding: ts.Node): boolean {
  return (context as InternalContext).getEmitResolver().isReferencedAliasDeclaration(importBinding);
}

/** What decides which of a program's files are emitted again after an edit. */
export function driverOf(
  program: Pick<EmitHost, "getSourceFiles">,
): "builder" | "language-service" | "none" {
  const file: VersionedFile | undefined = program.getSourceFiles().at(-1);
  if (file?.scriptSnapshot) return "language-service";
  return file?.version === undefined ? "none" : "builder";
}

export function configFileOf({ configFilePath }: ts.CompilerOptions): string | undefined {
  return typeof configFilePath === "string" ? configFilePath : undefined;
}

/** Whether these are the options with which `transpileModule` compiles one file and no imports. */
export function isTranspileOnly(options: ts.CompilerOptions): boolean {
  return Boolean(options.noResolve && options.suppressOutputPathCheck);
}

export function emitsDeclarations(
  options: Pick<ts.CompilerOptions, "declaration" | "composite">,
): boolean {
  return Boolean(options.declaration || options.composite);
}

/** The outermost node that has exactly this span. */
export function nodeAt(ts: TypeScript, file: ts.SourceFile, { start, end }: Span): ts.Node {
  const find = (node: ts.Node): ts.Node | undefined => {
    if (node.pos > start || node.end < end) return undefined;
    const isExact = node.end === end && node.getStart(file) === start;
    return isExact ? node : ts.forEachChild(node, find);
  };
  return ts.forEachChild(file, find)!;
}

/** An entry of `plugins` in a tsconfig, as ts-patch reads it. */
interface PluginEntry {
  readonly transform?: string;
  readonly after?: boolean;
  readonly afterDeclarations?: boolean;
}

export function pluginEntries({ plugins }: ts.CompilerOptions): PluginEntry[] {
  return Array.isArray(plugins) ? (plugins as PluginEntry[]).filter(Boolean) : [];
}
