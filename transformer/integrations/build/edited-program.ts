import type * as native from "typescript-7/sync";
import type { NativeProject } from "../../project/native-project.js";
import { affectedFiles } from "./affected-scripts.js";
import { editedBetween, type Texts } from "./texts.js";

/** A native program whose files hold the edited text. Each is made from the one before, so a rebuild parses only what changed. */
export interface EditedProgram {
  readonly config: native.ParsedCommandLine;
  readonly snapshot: native.Snapshot;
  readonly program: native.Program;
  readonly texts: Texts;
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
  const texts = new Map(
    files.map((file) => [file, edited.get(file) ?? disk.files.get(file)?.text]),
  );
  // A project keeps its config for as long as nothing changes but the text of its files.
  const sincePrevious =
    previous?.config === config ? editedBetween(previous.texts, texts) : undefined;
  const base = sincePrevious && previous;
  const changed = sincePrevious ?? [...edited.keys()];
  const snapshot = (base ?? original).snapshot.update({
    fileSystem: project.typescript.fs.createFileSystemLayer(
      changed.map((file) => [file, texts.get(file)!]),
      { removedPaths: base ? [] : disk.missing() },
    ),
    fileNotifications: { changed },
    ensurePrograms: true,
  });
  const program = snapshot.getProgram(original.program.id)!;
  const affected = base && affectedFiles(project, base, { program, texts }, changed);
  previous?.snapshot.dispose();
  return { config, snapshot, program, texts, affected };
}
