import { scope, subcomponent } from "quillon";
import type { NoteEditor } from "./note-editor.js";

export const PerEditor = scope();

/** Lives while one editor element is in the document. */
export interface EditorScope extends Disposable {
  inject(editor: NoteEditor): void;
}

export const EditorScope = subcomponent<EditorScope>({ scope: PerEditor });
