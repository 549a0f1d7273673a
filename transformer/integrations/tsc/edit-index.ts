import type ts from "typescript";
import { contains, type Edit, targetOf } from "../../model/edits.js";
import type { Span } from "../../model/location.js";
import type { TypeScript } from "./typescript.js";

/** Finds a node's edits by the place that it had in the source, and keeps count of those that were found. */
export class EditIndex {
  private readonly byEnd = new Map<number, Edit[]>();
  private readonly ends: readonly number[];
  private readonly taken = new Set<Edit>();

  constructor(
    private readonly ts: TypeScript,
    private readonly source: ts.SourceFile,
    private readonly edits: readonly Edit[],
  ) {
    for (const edit of edits) {
      const { end } = targetOf(edit);
      this.byEnd.set(end, [...(this.byEnd.get(end) ?? []), edit]);
    }
    this.ends = [...this.byEnd.keys()].sort((a, b) => a - b);
  }

  /** A node that another transformer made has no place, and may hold anything. */
  mayHoldEdits(node: ts.Node): boolean {
    const { pos, end } = this.ts.getOriginalNode(node);
    if (pos < 0) return true;
    let [low, high] = [0, this.ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] <= pos) low = middle + 1;
      else high = middle;
    }
    return low < this.ends.length && this.ends[low] <= end;
  }

  take<Kind extends Edit["kind"]>(kind: Kind, node: ts.Node): Extract<Edit, { kind: Kind }>[] {
    const original = this.ts.getOriginalNode(node);
    const found = (this.byEnd.get(original.end) ?? []).filter(
      (edit): edit is Extract<Edit, { kind: Kind }> =>
        edit.kind === kind && targetOf(edit).start === original.getStart(this.source),
    );
    for (const edit of found) this.taken.add(edit);
    return found;
  }

  allTaken(): boolean {
    const removed = [...this.taken]
      .filter(({ kind }) => kind === "erase" || kind === "replace")
      .map(targetOf);
    const wentWithItsParent = (span: Span): boolean =>
      removed.some((parent) => contains(parent, span));
    return this.edits.every((edit) => this.taken.has(edit) || wentWithItsParent(targetOf(edit)));
  }
}
