import type * as native from "typescript-7/sync";
import { isDeclarationFile } from "../../model/location.js";
import type { Texts } from "./texts.js";

interface Version {
  readonly config: native.ParsedCommandLine;
  readonly program: native.Program;
  readonly texts: Texts;
}

const constEnum = /\bconst\s+enum\b/;

/** The files whose JavaScript can differ between two programs of the same files. Nothing, if it may be any of them. */
export function affectedFiles(
  before: Version,
  after: Version,
  changed: readonly string[],
): string[] | undefined {
  const { emitDecoratorMetadata, stripInternal } = after.config.options;
  if (stripInternal) return undefined;
  const withEnums = [...after.texts].flatMap(([file, text]) =>
    text && /\benum\b/.test(text) ? [file] : [],
  );
  const withConstEnums = withEnums.filter((file) => constEnum.test(after.texts.get(file)!));

  // An enum takes its values from other files' constants, whose declarations may show only `number`.
  const hasConstants = changed.some((file) =>
    [before, after].some(({ texts }) => /\b(const|enum)\b/.test(texts.get(file) ?? "")),
  );
  if (hasConstants && !withConstEnums.every(isDeclarationFile)) return undefined;
  // The type of a class's member reaches other files' JavaScript in these two ways alone.
  const membersMatter = Boolean(emitDecoratorMetadata) || withConstEnums.length > 0;
  const declaresTheSame = (file: string): boolean => {
    const [old, now] = [before, after].map(({ program }) => declarationsOf(program, file));
    return (
      old !== undefined &&
      now !== undefined &&
      (old === now || (!membersMatter && outlineOf(old) === outlineOf(now)))
    );
  };
  if (!changed.every(declaresTheSame)) return undefined;
  return [
    ...changed,
    ...(hasConstants ? withEnums.filter((file) => !isDeclarationFile(file)) : []),
  ];
}

/** Nothing for a declaration file, or where the compiler cannot write them. */
function declarationsOf(program: native.Program, file: string): string | undefined {
  if (isDeclarationFile(file)) return undefined;
  const { outputFiles, diagnostics } = program.getDeclarationEmit([file]);
  return diagnostics.length > 0
    ? undefined
    : [...outputFiles].find(([name]) => isDeclarationFile(name))?.[1].text;
}

/** A declaration file without the members of its classes, or the imports that only those used. */
function outlineOf(declarations: string): string {
  const outline = declarations.replace(
    /^((?:export )?(?:declare |default )(?:abstract )?class .*\{)\r?\n(?: .*\r?\n)*\}/gm,
    "$1}",
  );
  const namedImport = /^import (?:type )?\{(.*)\} from .*\r?\n/gm;
  const rest = outline.replace(namedImport, "");
  return outline.replace(namedImport, (line, names: string) =>
    names.split(/[\s,]+/).some((name) => name && rest.includes(name)) ? line : "",
  );
}
