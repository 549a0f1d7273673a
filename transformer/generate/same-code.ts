// Tells whether a wiring file holds the code that it should, whatever a formatter has done to it.
//
// Both texts are reduced to their tokens. What formatters and import sorters change is left out:
// spacing, comments, semicolons, the kind of quotes, trailing commas, parentheses that only group,
// and the order and grouping of imports. Every name, literal and call has to be the same.

const tokenPattern = new RegExp(
  [
    String.raw`//.*|/\*[^]*?\*/`,
    String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
    String.raw`\d[\w.]*(?:(?<=[eE])[+-]\d+)?`,
    String.raw`[\p{ID_Continue}$]+`,
    String.raw`=>|\S`,
  ].join("|"),
  "gu",
);

/** A parenthesis after one of these words does not start the arguments of a call. */
const keywords = new Set(
  "async await extends keyof readonly return satisfies throw typeof void".split(" "),
);
const closers = new Set([")", "]", "}", ">"]);
const word = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isSameCode(actual: string, expected: string): boolean {
  return actual === expected || essenceOf(actual) === essenceOf(expected);
}

function essenceOf(text: string): string {
  const tokens = (text.match(tokenPattern) ?? []).filter((token) => !/^\/[/*]/.test(token));
  const { imports, rest } = splitImports(tokens.map(spellOneWay));
  const code = withoutOptionalMarks(withoutGrouping(withoutTrailingCommas(rest)));
  return [...imports.sort(), ...code].join(" ");
}

function spellOneWay(token: string): string {
  if (/^["']./.test(token)) {
    const content = token.slice(1, -1).replace(/\\(.)/g, (escape, character: string) => {
      return `"'`.includes(character) ? character : escape;
    });
    return `"${content}"`;
  }
  const value = /^\d/.test(token) ? Number(token.replaceAll("_", "")) : NaN;
  return Number.isNaN(value) ? token : String(value);
}

/** Gives one entry for each name that the leading imports declare. */
function splitImports(tokens: readonly string[]): { imports: string[]; rest: string[] } {
  const imports: string[] = [];
  let start = 0;
  while (tokens[start] === "import") {
    let end = start + 1;
    while (end < tokens.length && !isSpecifierAt(tokens, end)) end++;
    if (end === tokens.length) break;
    imports.push(...bindingsOf(tokens.slice(start + 1, end), tokens[end]));
    start = end + 1;
    while (tokens[start] === ")" || tokens[start] === ";") start++;
  }
  return { imports, rest: tokens.slice(start) };
}

/** The other strings of an import are names, as in `{ "a b" as c }`. */
function isSpecifierAt(tokens: readonly string[], index: number): boolean {
  return tokens[index].startsWith('"') && tokens[index + 1] !== "as";
}

/** `type { A, B }` and `{ type B, type A }` give the same. */
function bindingsOf(clause: readonly string[], specifier: string): string[] {
  const text = clause.join(" ").replace(/ from$/, "");
  const prefix = text.startsWith("type ") ? "type " : "";
  const [outside, inside = ""] = text.slice(prefix.length).split(/[{}]/);
  const entries = (list: string, place: string): string[] =>
    list
      .split(",")
      .map((binding) => binding.trim())
      .filter((binding) => binding !== "")
      .map((binding) => `${specifier} ${place} ${prefix}${binding};`);
  const bindings = [...entries(outside, "whole"), ...entries(inside, "named")];
  return bindings.length > 0 ? bindings : [specifier];
}

function withoutTrailingCommas(tokens: readonly string[]): string[] {
  return tokens.filter((token, index) => token !== "," || !closers.has(tokens[index + 1]));
}

function withoutGrouping(tokens: readonly string[]): string[] {
  const opensCall: boolean[] = [];
  return tokens.filter((token, index) => {
    if (token === ")") return opensCall.pop() ?? true;
    if (token !== "(") return true;
    const before = tokens[index - 1] ?? "";
    const isMember = tokens[index - 2] === ".";
    const isName = word.test(before) || /^["\d]/.test(before);
    const followsName = isName && (isMember || !keywords.has(before));
    opensCall.push(followsName || [")", "]", ">", "."].includes(before));
    return opensCall.at(-1);
  });
}

function withoutOptionalMarks(tokens: readonly string[]): string[] {
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1];
    const next = tokens[index + 1];
    if (token === ";") return [];
    // A long union gets a bar before its first member.
    if (token === "|" && [":", "=", "<", ",", "[", "(", "=>"].includes(before)) return [];
    // A member's name means the same in quotes.
    const isName = next === "(" || next === "<" || (next === ":" && before !== "?");
    return isName && token.startsWith('"') ? token.slice(1, -1) : token;
  });
}
