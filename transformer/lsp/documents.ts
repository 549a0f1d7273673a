import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isJavaScript, isTypeScript } from "../integrations/shared/file-kinds.js";
import type { Span } from "../model/location.js";
import { getOrAdd } from "../model/maps.js";
import { questions } from "../project/disk.js";
import { forwardSlashes, readText } from "../project/text-file.js";

/**
 * The source files that the editor has open. The editor and a compiler can know one file by two
 * names, through a symbolic link, so names are always compared by their real paths.
 */
export class Documents {
  private readonly byRealPath = new Map<string, TextDocument>();
  private readonly realPaths = new Map<string, string>();
  /** The workspace's folders as the editor names them, by their real paths. */
  private readonly folderNames = new Map<string, string>();

  /** Does nothing for a document that is not a source file. As in `tsserver`, a tsconfig counts once it is saved. */
  set(document: TextDocument): void {
    const file = fileOf(document.uri);
    if (file === undefined || !(isTypeScript(file) || isJavaScript(file))) return;
    this.byRealPath.set(this.realPath(file), document);
  }

  delete(document: TextDocument): void {
    for (const [file, { uri }] of this.byRealPath) {
      if (uri === document.uri) this.byRealPath.delete(file);
    }
  }

  get(file: string): TextDocument | undefined {
    return this.byRealPath.get(this.realPath(file));
  }

  /** Their real paths. */
  files(): string[] {
    return [...this.byRealPath.keys()];
  }

  /** A line end that the editor changed or added when it read the file is not an edit. */
  isUnsaved(file: string): boolean {
    const plain = (text = ""): string => text.replace(/^\uFEFF|\r/g, "").trimEnd();
    const document = this.get(file);
    return document !== undefined && plain(document.getText()) !== plain(readText(file));
  }

  realPath(file: string): string {
    return getOrAdd(this.realPaths, file, () => {
      const folder = path.posix.dirname(file);
      if (questions.kind(file) !== "" || folder === file) return questions.realPath(file);
      // A file that has never been saved can still be in a linked folder.
      return path.posix.join(this.realPath(folder), path.posix.basename(file));
    });
  }

  /** Call it when a link may have changed. */
  forgetRealPaths(): void {
    this.realPaths.clear();
  }

  addFolder(uri: string): void {
    const folder = fileOf(uri);
    if (folder !== undefined) this.folderNames.set(this.realPath(folder), folder);
  }

  removeFolder(uri: string): void {
    const folder = fileOf(uri);
    if (folder !== undefined) this.folderNames.delete(this.realPath(folder));
  }

  /** The real paths of the workspace's folders. */
  folders(): string[] {
    return [...this.folderNames.keys()];
  }

  /** The editor's own name for a file, so that it does not open one file twice. */
  uriOf(file: string): string {
    const real = this.realPath(file);
    const open = this.byRealPath.get(real);
    if (open) return open.uri;
    for (const [realFolder, folder] of this.folderNames) {
      if (real.startsWith(`${realFolder}/`)) {
        return pathToFileURL(folder + real.slice(realFolder.length)).href;
      }
    }
    return pathToFileURL(file).href;
  }
}

/** Nothing for a document that is not on a disk, such as `untitled:1`. */
export function fileOf(uri: string): string | undefined {
  try {
    return forwardSlashes(path.resolve(fileURLToPath(uri)));
  } catch {
    return undefined;
  }
}

/** Turns offsets into lines and columns, for one state of the files. */
export class Texts {
  private readonly read = new Map<string, TextDocument>();

  constructor(private readonly documents: Documents) {}

  of(file: string): TextDocument {
    const { documents } = this;
    const fromDisk = (): TextDocument =>
      TextDocument.create(documents.uriOf(file), "typescript", 0, readText(file) ?? "");
    return documents.get(file) ?? getOrAdd(this.read, file, fromDisk);
  }

  locate({ file, start, end }: FileSpan): Location {
    const text = this.of(file);
    const skipped = byteOrderMarkLength(text);
    const range = { start: text.positionAt(start + skipped), end: text.positionAt(end + skipped) };
    return { uri: text.uri, range };
  }
}

/** The compiler's offsets do not count the mark, which a few editors send as a part of the text. */
export function byteOrderMarkLength(document: TextDocument): number {
  return document.getText().startsWith("\uFEFF") ? 1 : 0;
}

export interface FileSpan extends Span {
  readonly file: string;
}
