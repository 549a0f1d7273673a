import type { Analysis } from "../analysis/analysis.js";
import { closest } from "../diagnostics/spelling.js";
import { edgesOf, type Graph } from "../graph/graph.js";
import { isKnown, isPrimitive, type Key } from "../model/keys/key.js";
import { keyText } from "../model/keys/text.js";
import type { Location } from "../model/location.js";
import { compareText, getOrAdd } from "../model/maps.js";

export type Alias = ReturnType<Analysis["aliases"]>[number];

/** A type that some component binds or asks for. */
export interface Subject {
  readonly key: Key;
  readonly text: string;
  /** Where it is declared or, for a type like `Named<"url", string>`, first met. */
  readonly location: Location;
  /** Shorter or other ways to ask for it: `Repo` for `Repo<User>`, its qualifier, its provider method. */
  readonly nicknames: Set<string>;
}

export function subjectsOf(graphs: readonly Graph[]): Subject[] {
  const subjects = new Map<Key, Subject>();
  const add = (key: Key, met: Location, nickname?: string): void => {
    const { nicknames } = getOrAdd(subjects, key, () => ({
      key,
      text: keyText(key),
      location: declarationOf(key) ?? met,
      nicknames: new Set(nicknamesOf(key)),
    }));
    if (nickname) nicknames.add(nickname);
  };
  for (const graph of graphs) {
    for (const { table } of graph.components) {
      for (const { key, location, kind, label } of table.all) {
        if (!key.hasTypeParameters) add(key, location, kind === "provider" ? label : undefined);
      }
      for (const { key, location, label } of table.functions.values()) add(key, location, label);
    }
    for (const { binding } of graph.nodes) add(binding.key, binding.location);
    for (const { key, request } of edgesOf(graph)) {
      for (const wanted of [key, unwrapped(request.key)]) add(wanted, request.location);
    }
  }
  return [...subjects.values()].sort(
    (a, b) => compareText(a.text, b.text) || compareText(a.location.file, b.location.file),
  );
}

/** Without `Provider`, `Lazy`, `Promise` and `| undefined`. */
export function unwrapped(key: Key): Key {
  if (isKnown(key, "Provider", "Lazy", "Promise")) return unwrapped(key.args[0]);
  if (key.kind !== "union") return key;
  const defined = key.members.filter((member) => !isPrimitive(member, "undefined"));
  return defined.length === 1 ? unwrapped(defined[0]) : key;
}

/** The subjects that a name could mean: those written so or with an alias of that name, or else those with such a nickname. */
export function matchSubjects(
  subjects: readonly Subject[],
  name: string,
  aliases: readonly Alias[],
): Subject[] {
  const wanted = normalize(name);
  const exact = subjects.flatMap((subject) => {
    if (normalize(subject.text) === wanted) return [subject];
    const alias = aliases.find(({ key }) => unwrapped(key) === subject.key);
    return alias ? [{ ...subject, location: alias.location }] : [];
  });
  if (exact.length > 0) return exact;
  return subjects.filter(({ nicknames }) =>
    [...nicknames].some((nickname) => normalize(nickname) === wanted),
  );
}

/** What an unknown name may have been meant as. With nothing near it, that is every subject. */
export function similarSubjects(subjects: readonly Subject[], name: string): readonly Subject[] {
  const part = normalize(name).toLowerCase();
  const isNear = (text: string): boolean =>
    normalize(text).toLowerCase().includes(part) || closest(name, [text]) !== undefined;
  const near = subjects.filter(({ text, nicknames }) => [text, ...nicknames].some(isNear));
  return near.length > 0 ? near : subjects;
}

/** Shells make spaces and quotes hard to type, so they count for nothing. */
function normalize(text: string): string {
  return text.replace(/[\s"']/g, "");
}

function declarationOf(key: Key): Location | undefined {
  return key.kind === "declared" && !key.declaration.known ? key.declaration.location : undefined;
}

function nicknamesOf(key: Key): string[] {
  if (key.kind === "named") {
    const qualifier = key.name.kind === "literal" ? [String(key.name.value)] : [];
    return [...qualifier, keyText(key.of)];
  }
  if (isKnown(key, "ReadonlyArray", "ReadonlySet", "ReadonlyMap")) {
    return [keyText(key).replace(/^readonly ?/i, "")];
  }
  return key.kind === "declared" && !key.declaration.known ? [key.declaration.name] : [];
}
