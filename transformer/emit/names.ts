import type { Key } from "../model/keys/key.js";

const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if
   implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof
   undefined var void while with yield`.split(/\s+/),
);

/** Hands out identifiers that clash with nothing. */
export class Names {
  private readonly given = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly isTaken: (name: string) => boolean = () => false) {}

  fresh(hint: string): string {
    const base = hint.replace(/[^\w$]/g, "").replace(/^(?=\d|$)/, "_");
    let count = this.counters.get(base) ?? 1;
    let name = base;
    while (this.has(name) || reserved.has(name)) {
      name = `${base}${/\d$/.test(base) ? "_" : ""}${++count}`;
    }
    if (count > 1) this.counters.set(base, count);
    this.given.add(name);
    return name;
  }

  private has(name: string): boolean {
    return this.given.has(name) || this.isTaken(name);
  }
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function camelCase(words: string): string {
  if (/^[A-Za-z][a-z][A-Za-z0-9]*$/.test(words)) return words[0].toLowerCase() + words.slice(1);
  const joined = words
    .split(/[^A-Za-z0-9]+/)
    .map(capitalize)
    .join("");
  return joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase()) || "value";
}

/** Words for the method that makes a key. */
export function wordsOf(key: Key, depth = 0): string {
  if (key.kind === "named") return key.name.kind === "literal" ? String(key.name.value) : "";
  if (key.kind !== "declared" || key.declaration.anonymous) return "";
  if (key.args.length === 0) return key.declaration.name;
  return [
    ...(depth < 2 ? key.args.map((argument) => wordsOf(argument, depth + 1)) : []),
    key.declaration.name,
  ].join(" ");
}
