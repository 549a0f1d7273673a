import type * as native from "typescript-7/sync";
import type { NativeProject } from "../../project/native-project.js";
import { isDeclarationFile } from "../../model/location.js";

/** A native program whose files hold the edited text. Each is made from the one before, so a rebuild parses only what changed. */
export interface EditedProgram {
  readonly config: native.ParsedCommandLine;
  readonly snapshot: native.Snapshot;
  readonly program: native.Program;
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** The only files whose JavaScript can differ from the previous program's, where that is known. */
  readonly affected?: readonly string[];
}

/** Takes the place of `previous`, which cannot be used afterwards. */
export function editProgram(
  project: NativeProject,
  edited: ReadonlyMap<string, string>,
  previous: EditedProgram | undefined,
): EditedProgram {
  const { config, disk, program: original } = project;
  const files = [...project.fileNames()];
  const texts = new Map(files.map((file) => [file, edited.get(file) ?? disk.files.get(file)?.text]));
  // A project keeps its config for as long as nothing changes but the text of its files.
  const base =
    previous?.config === config && previous.texts.size === texts.size && files.every((file) => previous.texts.has(file))
      ? previous
      : undefined;
  const changed = base ? files.filter((file) => base.texts.get(file) !== texts.get(file)) : [...edited.keys()];
  const snapshot = (base ?? original).snapshot.update({
    fileSystem: project.typescript.fs.createFileSystemLayer(
      changed.map((file) => [file, texts.get(file)!]),
      { removedPaths: base ? [] : disk.missing() },
    ),
    fileNotifications: { changed },
    ensurePrograms: true,
  });
  const program = snapshot.getProgram(original.program.id)!;
  // The type of a class's member reaches other files' JavaScript in these two ways alone.
  const membersMatter = (): boolean =>
    Boolean(config.options.emitDecoratorMetadata) || [...texts.values()].some((text) => text && /\bconst\s+enum\b/.test(text));
  const affected = base && declareTheSame(base.program, program, changed, membersMatter()) ? changed : undefined;
  previous?.snapshot.dispose();
  return { config, snapshot, program, texts, affected };
}

/** A file shapes the JavaScript of others only through what it declares, such as a `const enum`. */
function declareTheSame(before: native.Program, after: native.Program, files: readonly string[], membersMatter: boolean): boolean {
  return files.every((file) => {
    const [old, now] = [before, after].map((program) => declarationsOf(program, file));
    return old !== undefined && now !== undefined && (old === now || (!membersMatter && outlineOf(old) === outlineOf(now)));
  });
}

/** Nothing for a declaration file, or where the compiler cannot write them. */
export function declarationsOf(program: native.Program, file: string): string | undefined {
  if (isDeclarationFile(file)) return undefined;
  const { outputFiles, diagnostics } = program.getDeclarationEmit([file]);
  return diagnostics.length > 0 ? undefined : [...outputFiles].find(([name]) => isDeclarationFile(name))?.[1].text;
}

/** A declaration file without the members of its classes, or the imports that only those used. */
function outlineOf(declarations: string): string {
  const outline = declarations.replace(/^((?:export )?(?:declare |default )(?:abstract )?class .*\{)\r?\n(?: .*\r?\n)*\}/gm, "$1}");
  const namedImport = /^import (?:type )?\{(.*)\} from .*\r?\n/gm;
  const rest = outline.replace(namedImport, "");
  return outline.replace(namedImport, (line, names: string) =>
    names.split(/[\s,]+/).some((name) => name && rest.includes(name)) ? line : "",
  );
}
