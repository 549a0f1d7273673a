import { spanOf } from "../../compiler/locations.js";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { TextEdit } from "../../diagnostics/diagnostic.js";
import type { Location, Span } from "../../model/location.js";
import { compareText } from "../../model/maps.js";
import { nodeAt } from "../../read/messages/annotations.js";
import type { Reader } from "../../read/reader.js";

/** Thrown where the source does not allow a repair, which is then not offered. */
export class NotMechanical extends Error {}

export function giveUp(): never {
  throw new NotMechanical();
}

/** Collects the edits of one fix. */
export class Draft {
  readonly edits: TextEdit[] = [];

  constructor(readonly reader: Reader) {}

  nodeAt(location: Location): Node {
    return nodeAt(this.reader, location) ?? giveUp();
  }

  replace(node: Node, text: string): void {
    this.replaceSpan(node.getSourceFile(), spanOf(node), text);
  }

  /** Removes a decorator, a keyword or a statement, with the space after it. */
  removeWithSpace(node: Node): void {
    const file = node.getSourceFile();
    const space = /^\s*/.exec(file.text.slice(node.end))![0];
    this.replaceSpan(file, { start: node.getStart(), end: node.end + space.length }, "");
  }

  insertBefore(node: Node, text: string): void {
    this.insert(node.getSourceFile(), node.getStart(), text);
  }

  insertAfter(node: Node, text: string): void {
    this.insert(node.getSourceFile(), node.end, text);
  }

  insert(file: SourceFile, position: number, text: string): void {
    this.replaceSpan(file, { start: position, end: position }, text);
  }

  replaceSpan(file: SourceFile, { start, end }: Span, text: string): void {
    const isEditable = !file.isDeclarationFile && /\.[cm]?tsx?$/.test(file.fileName);
    if (!isEditable || file.fileName.includes("/node_modules/")) giveUp();
    const lines = file.text.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
    const edit = { file: file.fileName, start, end, text: lines };
    const isRepeat = this.edits.some(
      (other) =>
        other.file === edit.file &&
        other.start === start &&
        other.end === end &&
        other.text === lines,
    );
    if (!isRepeat) this.edits.push(edit);
  }

  amend(edit: TextEdit, changed: Partial<TextEdit>): void {
    this.edits[this.edits.indexOf(edit)] = { ...edit, ...changed };
  }

  /** Edits that touch are joined, in the order in which they were made, since editors disagree on those. */
  finish(): TextEdit[] {
    const joined: TextEdit[] = [];
    const sorted = this.edits.toSorted(
      (a, b) => compareText(a.file, b.file) || a.start - b.start || a.end - b.end,
    );
    for (const edit of sorted) {
      const last = joined.at(-1);
      if (last?.file !== edit.file || last.end < edit.start) joined.push(edit);
      else if (last.end > edit.start) giveUp();
      else joined[joined.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    }
    return joined;
  }
}

/** A line break and the node's indentation if it starts its line, or else a space. */
export function gapBefore(node: Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const indentation = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  return indentation.trim() === "" ? `\n${indentation}` : " ";
}

/** Where a keyword such as `export` goes: after a declaration's decorators. */
export function afterDecorators({ syntax }: Reader, node: Node): number {
  const last = syntax.decorators(node).at(-1);
  if (!last) return node.getStart();
  return last.end + /^\s*/.exec(node.getSourceFile().text.slice(last.end))![0].length;
}
