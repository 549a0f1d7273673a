// Which files a watcher on TypeScript 7 has to compile again, since that compiler's API keeps no incremental state.
// A file's JavaScript depends on other files in three ways: whether an imported name is only a type, the values of
// enums, and the types that `emitDecoratorMetadata` records. So while an edit leaves a file's declarations as they were,
// only that file and the files with enums need compiling.
import type * as ast from "typescript-7/ast";
import type * as native from "typescript-7/sync";
import { isDeclarationFile } from "../../model/location.js";
import type { NativeProject } from "../../project/native-project.js";
import type { Texts } from "./texts.js";

interface Version {
  readonly program: native.Program;
  readonly texts: Texts;
}

/** The files whose JavaScript can differ between two programs of the same files. Nothing, if it may be any of them. */
export function affectedFiles(
  project: NativeProject,
  before: Version,
  after: Version,
  changed: readonly string[],
): string[] | undefined {
  const { emitDecoratorMetadata, stripInternal } = project.config.options;
  if (stripInternal) return undefined;
  const matches =
    (pattern: RegExp, { texts }: Version) =>
    (file: string) =>
      pattern.test(texts.get(file) ?? "");
  const withEnums = [...after.texts.keys()].filter(matches(/\benum\b/, after));
  const withConstEnums = withEnums.filter(matches(/\bconst\s+enum\b/, after));

  // An enum takes its values from other files' constants, whose declarations may show only `number`.
  const hasConstants = [before, after].some((version) =>
    changed.some(matches(/\b(const|enum)\b/, version)),
  );
  if (hasConstants && !withConstEnums.every(isDeclarationFile)) return undefined;

  // The type of a class's member reaches other files' JavaScript in these two ways alone.
  const membersMatter = Boolean(emitDecoratorMetadata) || withConstEnums.length > 0;
  const declaresTheSame = (file: string): boolean => {
    const old = declarationsOf(before.program, file);
    const now = declarationsOf(after.program, file);
    if (old === undefined || now === undefined) return false;
    if (old === now) return true;
    return !membersMatter && outlineOf(project, old) === outlineOf(project, now);
  };
  if (!changed.every(declaresTheSame)) return undefined;
  if (!hasConstants) return [...changed];
  return [...changed, ...withEnums.filter((file) => !isDeclarationFile(file))];
}

/** Nothing for a declaration file, or where the compiler cannot write them. */
function declarationsOf(program: native.Program, file: string): string | undefined {
  if (isDeclarationFile(file)) return undefined;
  const { outputFiles, diagnostics } = program.getDeclarationEmit([file]);
  if (diagnostics.length > 0) return undefined;
  return [...outputFiles].find(([name]) => isDeclarationFile(name))?.[1].text;
}

/** A declaration file without the members of its classes, or the imports that only those used. */
function outlineOf({ api, typescript }: NativeProject, declarations: string): string {
  const { SyntaxKind } = typescript.ast;
  const parsed = api.createSourceFile("outline.d.ts", declarations);
  const imports: { readonly names: readonly string[]; readonly text: string }[] = [];
  let outline = "";
  for (const statement of parsed.sourceFile.statements) {
    const isClass = statement.kind === SyntaxKind.ClassDeclaration;
    const end = isClass ? (statement as ast.ClassDeclaration).members.pos : statement.end;
    const text = `${declarations.slice(statement.pos, end).trim()}\n`;
    const isImport = statement.kind === SyntaxKind.ImportDeclaration;
    const clause = isImport ? (statement as ast.ImportDeclaration).importClause : undefined;
    if (clause?.namedBindings?.kind === SyntaxKind.NamedImports && !clause.name) {
      imports.push({ names: clause.namedBindings.elements.map(({ name }) => name.text), text });
    } else {
      outline += text;
    }
  }
  parsed.dispose();
  const used = imports.filter(({ names }) => names.some((name) => outline.includes(name)));
  return used.map(({ text }) => text).join("") + outline;
}
