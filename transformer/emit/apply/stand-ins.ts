// Wiring is most of what a compiler would parse and print, and from ES2021 on it needs no compiling. So the compiler is given
// a one-line stand-in, and the wiring goes into its output.
import type { Edit } from "../../model/edits.js";
import { changeInlineMap } from "./inline-map.js";

/** `ScriptTarget.ES2021`, in both compilers: the first with `??=`. */
const oldestTarget = 8;

export interface Script {
  readonly text: string;
  /** The text of its map file, if it has one. */
  readonly map?: string;
}

export function runsWiringAsWritten(target: number): boolean {
  return target >= oldestTarget;
}

export function hasStandIn(
  edit: Edit,
): edit is Extract<Edit, { kind: "insert" }> & { readonly standIn: string } {
  return edit.kind === "insert" && edit.standIn !== undefined;
}

export function withStandIns(edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => (hasStandIn(edit) ? { ...edit, code: edit.standIn } : edit));
}

/** Puts the wiring in the place of each stand-in. Its lines map to wherever the stand-in did. */
export function replaceStandIns(script: Script, edits: readonly Edit[]): Script {
  let { text, map } = script;
  const places = edits
    .filter(hasStandIn)
    .map(({ standIn, code }) => ({ standIn, code, start: positionOf(standIn, text) }));
  // The last comes first, so that the positions of the others stay right.
  places.sort((a, b) => b.start - a.start);
  for (const { standIn, code, start } of places) {
    const before = text.slice(0, start);
    const after = text.slice(start + standIn.length);
    const linesBefore = before.split(/\r\n|[\r\n\u2028\u2029]/);
    const [margin] = /^ */.exec(linesBefore.at(-1)!)!;
    const lineEnd = after.startsWith("\r") ? "\r\n" : "\n";
    const lines = code.split("\n");
    const lengthen = (json: string): string =>
      addLines(json, linesBefore.length - 1, lines.length - 1);
    map &&= lengthen(map);
    text = before + lines.join(lineEnd + margin) + changeInlineMap(after, lengthen);
  }
  return { text, map };
}

function positionOf(standIn: string, text: string): number {
  let start = text.indexOf(standIn);
  while (start > 0 && /[\p{ID_Continue}$]/u.test(text[start - 1])) {
    start = text.indexOf(standIn, start + 1);
  }
  if (start < 0) {
    throw new Error(`The compiler's output has lost ${standIn.slice(0, standIn.indexOf("("))}`);
  }
  return start;
}

/** Mappings are relative to the one before, so a segment of zeros repeats it and leaves all later ones as they are. */
function addLines(json: string, afterLine: number, count: number): string {
  const map = JSON.parse(json);
  const lines: string[] = map.mappings.split(";");
  if (afterLine < lines.length) {
    lines[afterLine] += (lines[afterLine] ? ";AAAA" : ";").repeat(count);
  }
  return JSON.stringify({ ...map, mappings: lines.join(";") });
}
