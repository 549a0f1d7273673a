import path from "node:path";
import type { Node, SourceFile } from "../../compiler/syntax.js";
import type { ClassModel, Request } from "../../model/class.js";
import { type Declaration, type Key, partsOf } from "../../model/keys/key.js";
import type { Inaccessible } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import type { Exports, Hop } from "./exports.js";
import { isRelative } from "./paths.js";
import type { Route } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import type { Subject } from "./subject.js";

/**
 * Checks the other sides of a switch. The wiring is worked out from the one file that gives `#store` its types, and
 * runs with whichever file the conditions pick. So each other source file of the switch must export a class that is
 * made in the same way.
 *
 * With `dev.ts` for the types, `class Store { constructor(pool: Pool) }` in `prod.ts` fits if `Pool` is the same class
 * as in `dev.ts`, or if both files export a `Pool`: that one then comes through the switch too.
 */
export function checkAlternatives(
  reader: Reader,
  specifiers: Specifiers,
  exports: Exports,
  subject: Subject,
  route: Route,
): Inaccessible | undefined {
  for (const hop of route.hops) {
    for (const other of alternativesOf(reader, specifiers, hop)) {
      const sides = new Sides(reader, exports, hop.module, other);
      const difference = sides.differenceIn(subject);
      if (difference === undefined) continue;
      const [typed, loaded] = [hop.module, other].map(({ fileName }) =>
        path.posix.basename(fileName),
      );
      return {
        reason: `"${hop.specifier}" has the types of ${typed}, but can also load ${loaded}, which ${difference}`,
        fix: `Declare ${subject.name} in the same way in both files, or have both export a function that makes it, and call that in a provider.`,
      };
    }
  }
  return undefined;
}

/** The source files, besides the one with its types, that an import loads under some condition. */
function alternativesOf(reader: Reader, { targets }: Specifiers, hop: Hop): SourceFile[] {
  if (isRelative(hop.specifier) || hop.module.isDeclarationFile) return [];
  const loaded = targets.of(hop, reader.compiler.loadMode(hop.from)) ?? [];
  const others = loaded.filter((target) => !targets.isModule(target, hop.module));
  return others.flatMap(
    (target) => reader.sources.find((file) => targets.isModule(target, file)) ?? [],
  );
}

/** Compares what two files of one switch export. */
class Sides {
  constructor(
    private readonly reader: Reader,
    private readonly exports: Exports,
    private readonly typed: SourceFile,
    private readonly other: SourceFile,
  ) {}

  /** Completes "prod.ts, which …". */
  differenceIn({ top }: Subject): string | undefined {
    const { syntax, classes } = this.reader;
    const twin = this.twinOf(top);
    if (!twin) return "does not export it";
    if (twin === top) return undefined;
    if (syntax.isClass(top) && syntax.isClass(twin)) {
      return this.differenceOf(classes.at(top), classes.at(twin));
    }
    return this.haveSameCalls(top, twin) ? undefined : "gives it other parameters";
  }

  /** What the other file exports under the name that the typed one gives a declaration. */
  private twinOf(node: Node): Node | undefined {
    const names = this.exports.pathsTo(this.typed, node).at(0)?.names;
    return names && this.exports.at(this.other, names);
  }

  private differenceOf(typed: ClassModel, other: ClassModel): string | undefined {
    if (typed.scope !== other.scope) return "gives it another scope";
    const [passed, taken] = [typed, other].map((model) => model.constructors()[0]?.parameters);
    if (!this.serve(passed ?? [], taken ?? [])) return "gives it other constructor parameters";
    const sameMembers = pairwise(
      typed.injected,
      other.injected,
      (a, b) => a.name === b.name && this.serve(a.requests, b.requests),
    );
    if (!sameMembers) return "gives it other @Inject members";
    const sameProviders = pairwise(
      typed.providers,
      other.providers,
      (a, b) =>
        a.name === b.name &&
        a.isStatic === b.isStatic &&
        a.scope === b.scope &&
        this.match(a.signature.result, b.signature.result) &&
        this.serve(a.signature.parameters, b.signature.parameters),
    );
    if (!sameProviders) return "gives it other providers";
    const sameLists = pairwise(listedBy(typed), listedBy(other), (a, b) => this.correspond(a, b));
    return sameLists ? undefined : "lists other classes or modules in it";
  }

  /** Whether the arguments that are passed for one list of parameters suit another. An extra one does no harm. */
  private serve(passed: readonly Request[], taken: readonly Request[]): boolean {
    return taken.every(({ key, optional }, index) => {
      const argument = passed.at(index);
      return argument ? this.match(argument.key, key) : optional;
    });
  }

  private match(typed: Key, other: Key): boolean {
    if (typed === other) return true;
    if (typed.kind === "parameter" && other.kind === "parameter") {
      return typed.index === other.index;
    }
    const partsMatch = pairwise(partsOf(typed), partsOf(other), (a, b) => this.match(a, b));
    if (typed.kind === "declared" && other.kind === "declared") {
      return partsMatch && this.correspond(typed.declaration, other.declaration);
    }
    return partsMatch && typed.kind === other.kind && partsOf(typed).length > 0;
  }

  private correspond(typed: Declaration, other: Declaration): boolean {
    const { declarations } = this.reader;
    if (typed === other) return true;
    const node = declarations.nodeOf(typed);
    const twin = node && this.twinOf(node);
    return twin !== undefined && twin === declarations.nodeOf(other);
  }

  /** For a function, or a constant that holds a function or class. */
  private haveSameCalls(typed: Node, other: Node): boolean {
    const { compiler, types } = this.reader;
    const [passed, taken] = [typed, other].map((node) => {
      const type = compiler.typeAt(node);
      const [signature] = [
        ...compiler.signatures(type, "call"),
        ...compiler.signatures(type, "construct"),
      ];
      return (signature?.parameters ?? []).map((parameter) => types.of(parameter.type));
    });
    return pairwise(passed.slice(0, taken.length), taken, (a, b) => this.match(a, b));
  }
}

function listedBy({ module }: ClassModel): Declaration[] {
  const entries = module ? [...module.modules, ...module.classes] : [];
  return entries.map(({ declaration }) => declaration);
}

function pairwise<T>(a: readonly T[], b: readonly T[], test: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => test(item, b[index]));
}
