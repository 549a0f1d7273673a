// Lays text out within a width. A group stays on one line if it fits, and otherwise each of its own
// breaks starts a new line: `f(a, b)` becomes one argument a line.

export type Doc =
  | string
  | readonly Doc[]
  | { readonly kind: "group" | "indent"; readonly content: Doc }
  /** `flat` is what it gives in a group that fits on one line. Without that, it always breaks. */
  | { readonly kind: "break"; readonly flat?: string; readonly endsList?: boolean }
  /** Prints nothing, and has its position recorded. */
  | { readonly kind: "mark" };

export const newLine: Doc = { kind: "break" };
export const spaceOrBreak: Doc = { kind: "break", flat: " " };
export const mark: Doc = { kind: "mark" };

export function group(...content: Doc[]): Doc {
  return { kind: "group", content };
}

export function indent(...content: Doc[]): Doc {
  return { kind: "indent", content };
}

export function join(items: readonly Doc[], separator: Doc): Doc[] {
  const joined: Doc[] = [];
  for (const item of items) {
    if (joined.length > 0) joined.push(separator);
    joined.push(item);
  }
  return joined;
}

const comma: Doc = [",", spaceOrBreak];

/** Items in brackets, on one line or one a line. `padding` goes inside the brackets of one line. */
export function list(open: string, items: readonly Doc[], close: string, padding = ""): Doc {
  if (items.length === 0) return open + close;
  const edge: Doc = { kind: "break", flat: padding };
  // Type arguments take no comma at their end.
  const end = close === ">" ? edge : endOfList(padding);
  return group(open, indent(edge, join(items, comma)), end, close);
}

/** The break before a closing bracket. */
export function endOfList(padding = ""): Doc {
  return { kind: "break", flat: padding, endsList: true };
}

export function block(lines: readonly Doc[]): Doc {
  if (lines.length === 0) return "{}";
  return ["{", indent(newLine, join(lines, newLine)), newLine, "}"];
}

export interface Style {
  readonly width: number;
  readonly indentation: string;
  /** A list that has one item a line ends in a comma, so that a new last item changes one line. */
  readonly trailingCommas?: boolean;
}

export interface Printed {
  readonly text: string;
  /** Where the mark is in the text, if there is one. */
  readonly markOffset?: number;
}

export function layOut(doc: Doc, style: Style): Printed {
  return new Layout(style).print(doc);
}

/** A part that is still to be printed. */
interface Pending {
  readonly doc: Doc;
  readonly margin: string;
  readonly isFlat: boolean;
}

class Layout {
  /** The next part is the last. */
  private readonly pending: Pending[] = [];
  private text = "";
  private column = 0;
  private markOffset: number | undefined;

  constructor(private readonly style: Style) {}

  print(doc: Doc): Printed {
    this.pending.push({ doc, margin: "", isFlat: false });
    while (this.pending.length > 0) this.step(this.pending.pop()!);
    return { text: this.text, markOffset: this.markOffset };
  }

  private step({ doc, margin, isFlat }: Pending): void {
    if (typeof doc === "string") return this.write(doc);
    if (!("kind" in doc)) {
      for (let index = doc.length - 1; index >= 0; index--) {
        this.pending.push({ doc: doc[index], margin, isFlat });
      }
      return;
    }
    switch (doc.kind) {
      case "group":
        this.pending.push({ doc: doc.content, margin, isFlat: isFlat || this.fits(doc.content) });
        break;
      case "indent":
        this.pending.push({ doc: doc.content, margin: margin + this.style.indentation, isFlat });
        break;
      case "break":
        if (isFlat) return this.write(doc.flat!);
        if (doc.endsList && this.style.trailingCommas) this.text += ",";
        this.text += `\n${margin}`;
        this.column = margin.length;
        break;
      case "mark":
        this.markOffset = this.text.length;
    }
  }

  private write(text: string): void {
    this.text += text;
    this.column += text.length;
  }

  /** Whether the content fits on this line, with what follows it up to the next possible break. */
  private fits(content: Doc): boolean {
    let room = this.style.width - this.column;
    /** Takes a part's width from the room. Gives the answer once that is known. */
    const measure = (doc: Doc, isFlat: boolean): boolean | undefined => {
      if (typeof doc === "string") {
        room -= doc.length;
        return room < 0 ? false : undefined;
      }
      if (!("kind" in doc)) {
        for (const part of doc) {
          const answer = measure(part, isFlat);
          if (answer !== undefined) return answer;
        }
        return undefined;
      }
      switch (doc.kind) {
        case "group":
        case "indent":
          return measure(doc.content, isFlat);
        case "break":
          if (!isFlat) return true;
          return doc.flat === undefined ? false : measure(doc.flat, true);
        case "mark":
          return undefined;
      }
    };

    let answer = measure(content, true);
    for (let index = this.pending.length - 1; answer === undefined && index >= 0; index--) {
      answer = measure(this.pending[index].doc, false);
    }
    return answer ?? true;
  }
}
