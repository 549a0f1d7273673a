import fc from "fast-check";

const units = {
  token: /[\w$]+|[^\w\s]/g,
  word: /[A-Za-z_$][\w$]*/g,
  name: /\b[A-Z]\w*/g,
  decorator: /@\w+(?:\([^()]*\))?/g,
  line: /.+/g,
};
const place = fc.nat(9999);

export const mutation = fc.record({
  kind: fc.constantFrom("delete", "delete", "swap", "swap", "copy", "truncate"),
  unit: fc.constantFrom("name", ...Object.keys(units)),
  first: place,
  second: place,
});

/** Deletes one piece of a text, swaps two, writes one over another, or cuts the text short. */
export function mutate(text, { kind, unit, first, second }) {
  const pieces = [...text.matchAll(units[unit])];
  if (pieces.length === 0) return text;
  const [a, b] = [pieces[first % pieces.length], pieces[second % pieces.length]];
  const replace = (whole, piece, by) =>
    whole.slice(0, piece.index) + by + whole.slice(piece.index + piece[0].length);
  if (kind === "truncate") return text.slice(0, a.index);
  if (kind === "delete") return replace(text, a, "");
  if (kind === "copy") return replace(text, a, b[0]);
  const [earlier, later] = a.index < b.index ? [a, b] : [b, a];
  return replace(replace(text, later, earlier[0]), earlier, later[0]);
}
