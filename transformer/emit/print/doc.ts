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

/** Two parts in a row. Where neither can break they become one, which is less to lay out. */
export function followed(first: Doc, second: Doc): Doc {
  return typeof first === "string" && typeof second === "string" ? first + second : [first, second];
}

export function join(items: readonly Doc[], separator: Doc): Doc[] {
  const joined: Doc[] = [];
  for (const item of items) {
    if (joined.length > 0) joined.push(separator);
    joined.push(item);
  }
  return joined;
}

const bareBreak: Doc = { kind: "break", flat: "" };
const comma: Doc = [",", spaceOrBreak];

/** Items in brackets, on one line or one a line. `padding` goes inside the brackets of one line. */
export function list(open: string, items: readonly Doc[], close: string, padding = ""): Doc {
  if (items.length === 0) return open + close;
  const edge = padding === "" ? bareBreak : { kind: "break" as const, flat: padding };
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

/**
 * The text of lines that stand alone, one level in, as a class's member does. Laying each out as it is
 * made lets its parts be collected young, which is much cheaper than keeping those of a whole file.
 */
export function layOutMember(doc: Doc, style: Style): string {
  return new Layout(style, style.indentation).print(doc).text.slice(style.indentation.length);
}

/** A list of parts that is being printed. */
interface Frame {
  readonly parts: readonly Doc[];
  /** The index of the next part. */
  next: number;
  readonly outer: Frame | undefined;
}

class Layout {
  /** The lines before the current one. */
  private readonly lines: string[] = [];
  private line: string;
  /** The innermost list. */
  private frame: Frame | undefined;
  private markOffset: number | undefined;
  /** What is left of the line while a group is measured. */
  private room = 0;

  constructor(
    private readonly style: Style,
    private readonly margin = "",
  ) {
    this.line = margin;
  }

  print(doc: Doc): Printed {
    this.write(doc, this.margin, false);
    this.lines.push(this.line);
    return { text: this.lines.join("\n"), markOffset: this.markOffset };
  }

  private write(doc: Doc, margin: string, isFlat: boolean): void {
    if (typeof doc === "string") {
      this.line += doc;
    } else if (isList(doc)) {
      this.writeAll(doc, margin, isFlat);
    } else if (doc.kind === "break") {
      if (isFlat) this.line += doc.flat!;
      else this.endLine(doc.endsList && this.style.trailingCommas ? "," : "", margin);
    } else if (doc.kind === "mark") {
      this.markOffset = [...this.lines, this.line].join("\n").length;
    } else if (doc.kind === "group") {
      this.write(doc.content, margin, isFlat || this.fits(doc.content));
    } else {
      this.write(doc.content, isFlat ? margin : margin + this.style.indentation, isFlat);
    }
  }

  private writeAll(parts: readonly Doc[], margin: string, isFlat: boolean): void {
    const frame: Frame = { parts, next: 0, outer: this.frame };
    this.frame = frame;
    while (frame.next < parts.length) this.write(parts[frame.next++], margin, isFlat);
    this.frame = frame.outer;
  }

  private endLine(ending: string, margin: string): void {
    this.lines.push(this.line + ending);
    this.line = margin;
  }

  /** Whether the content fits on this line, with what follows it up to the next possible break. */
  private fits(content: Doc): boolean {
    this.room = this.style.width - this.line.length;
    let answer = this.measure(content, true);
    for (let frame = this.frame; answer === undefined && frame; frame = frame.outer) {
      answer = this.measureFrom(frame.parts, frame.next, false);
    }
    return answer ?? true;
  }

  /** Takes a part's width from the room. Gives the answer once that is known. */
  private measure(doc: Doc, isFlat: boolean): boolean | undefined {
    if (typeof doc === "string") {
      this.room -= doc.length;
      return this.room < 0 ? false : undefined;
    }
    if (isList(doc)) return this.measureFrom(doc, 0, isFlat);
    switch (doc.kind) {
      case "group":
      case "indent":
        return this.measure(doc.content, isFlat);
      case "break":
        if (!isFlat) return true;
        return doc.flat === undefined ? false : this.measure(doc.flat, true);
      case "mark":
        return undefined;
    }
  }

  private measureFrom(parts: readonly Doc[], start: number, isFlat: boolean): boolean | undefined {
    for (let index = start; index < parts.length; index++) {
      const answer = this.measure(parts[index], isFlat);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}

function isList(doc: Doc): doc is readonly Doc[] {
  return Array.isArray(doc);
}
