// Identifiers for generated code, made from the user's own words, in any script.
import type { GraphNode } from "../../graph/graph.js";
import type { Key } from "../../model/keys/key.js";

const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
   export extends false finally for function globalThis if implements import in instanceof interface
   let new null package private protected public return static super switch this throw true try
   typeof undefined var void while with yield`.split(/\s+/),
);

const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isIdentifier(name: string): boolean {
  return identifier.test(name);
}

/** Hands out identifiers that clash with nothing: `db`, then `db2`. */
export class Names {
  private readonly given = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly isTaken: (name: string) => boolean = () => false) {}

  fresh(hint: string): string {
    const base = toIdentifier(hint);
    let count = this.counters.get(base) ?? 1;
    let name = base;
    while (this.given.has(name) || reserved.has(name) || this.isTaken(name)) {
      count++;
      name = /\d$/.test(base) ? `${base}_${count}` : `${base}${count}`;
    }
    if (count > 1) this.counters.set(base, count);
    this.given.add(name);
    return name;
  }
}

/** What generated names must know of the file that they go into. */
export interface FileFacts {
  readonly fileName: string;
  /** Every word in its text, which generated top-level names stay clear of. */
  readonly words: ReadonlySet<string>;
  /** What it declares or imports at the top level, and what it declares around a component in a function. */
  readonly topLevelNames: ReadonlySet<string>;
  /** Those of them that are exported variables, which CommonJS keeps only on `exports`. */
  readonly exportedVariables: ReadonlySet<string>;
  /** Whether the default import of a plain CommonJS module is that whole module. */
  readonly hasInterop?: boolean;
  /** Whether its imports are compiled to `require`, and its calls of `import()` are not. */
  readonly isNodeCommonJs?: boolean;
}

/** Names for the parameters and constants of one method. */
export interface Locals {
  fresh(words: string): string;
}

/** The one owner of a file's generated top-level names. */
export class FileNames extends Names {
  constructor(readonly facts: FileFacts) {
    super((name) => facts.words.has(name));
  }

  /** A local starts with neither `$` nor a capital, so it hides no import, class or global. */
  locals(alsoTaken: readonly string[] = []): Locals {
    const { topLevelNames } = this.facts;
    // Most methods have no local.
    let names: Names | undefined;
    return {
      fresh(words) {
        names ??= new Names((name) => topLevelNames.has(name) || alsoTaken.includes(name));
        return names.fresh(camelCase(words));
      },
    };
  }
}

function toIdentifier(hint: string): string {
  if (isIdentifier(hint)) return hint;
  const kept = hint.replace(/[^\p{ID_Continue}$]/gu, "");
  return isIdentifier(kept) ? kept : `_${kept}`;
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `smtp-url` gives `smtpUrl`, `HTTPServer` gives `httpServer`, and `Größe` gives `größe`. */
export function camelCase(words: string): string {
  // Most names are one plain word, and large graphs have many thousands.
  if (/^[A-Za-z][a-z][A-Za-z0-9]*$/.test(words)) return words[0].toLowerCase() + words.slice(1);
  const parts = words.split(/(?:\P{ID_Continue}|_)+/u).filter((part) => part !== "");
  if (parts.length === 0) return "value";
  const [first, ...rest] = parts;
  const start = first.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
  return start + rest.map(capitalize).join("");
}

/** Words for what a node makes: those of its key, or else of the place that makes or wants it. */
export function wordsFor(node: GraphNode): string {
  const { binding } = node;
  const ofKey = wordsOf(binding.key);
  if (binding.kind === "members") return `inject ${ofKey}`;
  if (binding.kind === "injector") {
    return `inject ${wordsOf(binding.signature.parameters[0].key)} by class`;
  }
  if ("passed" in binding || binding.kind === "subcomponent") return `new ${ofKey}`;
  if (binding.kind === "dependency") return ofKey || binding.member.name;
  if ("callee" in binding) {
    const { callee } = binding;
    const calleeName = callee.kind === "function" ? callee.declaration.name : callee.name;
    // The contributions to a collection all have one key.
    const isContribution = "contribution" in binding && binding.contribution !== undefined;
    return isContribution || !ofKey ? calleeName : ofKey;
  }
  return ofKey || node.reachedBy.request.name;
}

/** `Repo<User>` gives "User Repo". A type with no name gives nothing. */
function wordsOf(key: Key, depth = 0): string {
  if (key.kind === "named") return key.name.kind === "literal" ? String(key.name.value) : "";
  if (key.kind !== "declared" || key.declaration.anonymous) return "";
  if (key.args.length === 0 || depth >= 2) return key.declaration.name;
  const ofArguments = key.args.map((argument) => wordsOf(argument, depth + 1));
  return [...ofArguments, key.declaration.name].join(" ");
}
