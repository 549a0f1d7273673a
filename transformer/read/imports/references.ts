import type { SourceFile } from "../../compiler/syntax.js";
import type { Declaration } from "../../model/keys/key.js";
import { getOrAdd } from "../../model/maps.js";
import type { Inaccessible, Reference } from "../../model/reference.js";
import type { Reader } from "../reader.js";
import { checkAlternatives } from "./alternatives.js";
import { derivedImports } from "./derive.js";
import {
  explainDisagreement,
  explainNameless,
  explainNoJavaScript,
  explainNotExported,
  explainUnrepeatable,
} from "./explain.js";
import { Exports, type Hop, type Meaning, wholeModule } from "./exports.js";
import { GuideFinder, type Guides } from "./guides.js";
import { Importers, type WrittenRoute } from "./importers.js";
import { Interop } from "./interop.js";
import { isLocal, referenceFromFunction } from "./local-names.js";
import { isRelative } from "./paths.js";
import { plainReference } from "./plain.js";
import { type Route, RouteComparison, routeThrough } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import { type Subject, subjectOf } from "./subject.js";
import { useOf } from "./written.js";

/**
 * How generated code names a class, function or type.
 *
 * The wiring must get the very class that the user's own import gets. Where a class is declared does not say which that
 * is: conditions, aliases and mappers all act on the specifier. So there are three steps.
 *
 * 1. Find the user's imports that have a say (`guides.ts`). If two of them can be two classes, fail (`routes.ts`).
 * 2. Reuse one of their specifiers, rebased, if it is known to resolve at run time (`specifiers.ts`).
 * 3. Otherwise derive one (`derive.ts`) that has JavaScript behind it and agrees with the user's.
 *
 * `plain.ts` spares these steps where they can end in only one way.
 *
 * For example, `store/users.ts` has `import { Client } from "db/edge"`, whose types are in `db/index.d.ts`. The wiring in
 * `app.ts` imports `db/edge`, though `db` has the same types.
 *
 * Where `specifiers` is for `written` files, the code stands in a new file beside the one that `to` is given. It then
 * imports what that file declares, too.
 */
export class References {
  private readonly exports: Exports;
  private readonly guides: GuideFinder;
  private readonly interop: Interop;
  private readonly subjects = new Map<Declaration, Subject | Inaccessible>();
  private readonly known = new Map<string, Map<Declaration, Reference | Inaccessible>>();

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly meaning: Meaning = "value",
  ) {
    this.exports = new Exports(reader, specifiers.graph, meaning);
    const importers = new Importers(reader, specifiers, this.exports);
    this.guides = new GuideFinder(reader, specifiers, importers);
    this.interop = new Interop(reader, specifiers);
  }

  /** `site` is a declaration in that file, beside which the code will stand. */
  to(declaration: Declaration, fromFile: string, site?: Declaration): Reference | Inaccessible {
    const place = site && this.reader.declarations.nodeOf(site);
    if (!place || !isLocal(this.reader.syntax, place)) {
      return this.fromTopLevel(declaration, fromFile);
    }
    return referenceFromFunction(this.reader, declaration, place, () =>
      this.fromTopLevel(declaration, fromFile),
    );
  }

  private fromTopLevel(declaration: Declaration, fromFile: string): Reference | Inaccessible {
    const ofFile = getOrAdd(this.known, fromFile, () => new Map());
    let reference = ofFile.get(declaration);
    if (!reference) {
      reference = this.choose(declaration, this.specifiers.graph.parse(fromFile)!);
      ofFile.set(declaration, reference);
    }
    return reference;
  }

  private choose(declaration: Declaration, from: SourceFile): Reference | Inaccessible {
    const { reader, specifiers } = this;
    const node = reader.declarations.nodeOf(declaration);
    const plain = node && plainReference(reader, specifiers, node, declaration.name, from);
    if (plain) return plain;
    const subject = getOrAdd(this.subjects, declaration, () =>
      subjectOf(reader, this.exports, declaration),
    );
    return "reason" in subject ? subject : this.find(subject, from);
  }

  private find(subject: Subject, from: SourceFile): Reference | Inaccessible {
    const { container, path, ambientModule } = subject;
    const isInScope = container === from && this.specifiers.importsFrom !== "written";
    if (isInScope && path[0] === "default") return explainNameless(this.reader.syntax, subject);
    if (isInScope || subject.isGlobal) return { path, isGlobal: container !== from };
    if (ambientModule !== undefined) return this.inAmbientModule(subject, ambientModule, from);
    return this.throughImport(subject, from);
  }

  private throughImport(subject: Subject, from: SourceFile): Reference | Inaccessible {
    const { reader, specifiers } = this;
    const comparison = new RouteComparison(reader, specifiers, subject, from);
    const guides = this.guides.find(subject, from, comparison);
    // All routes give one type, so only values can disagree.
    const leader = this.meaning === "value" ? guides.binding.at(0) : undefined;
    const dissenter = leader && guides.binding.find((other) => comparison.disagree(leader, other));
    if (leader && dissenter) return explainDisagreement(subject, [leader, dissenter], from);

    let obstacle: Inaccessible | undefined;
    for (const route of this.candidates(subject, guides, from)) {
      const [hop] = route.hops;
      // The import is compared as it will be in `from`, where another package.json or module format may hold.
      const moved = { ...route, hops: [{ ...hop, written: undefined }, ...route.hops.slice(1)] };
      if (!hop.written && !this.hasJavaScript(hop)) {
        obstacle ??= explainNoJavaScript(subject, hop);
      } else if (leader && comparison.disagree(leader, moved)) {
        obstacle = explainUnrepeatable(subject, leader, from);
      } else {
        return this.checkSwitches(subject, route) ?? this.referenceFor(route, from);
      }
    }
    return obstacle ?? explainNotExported(reader, specifiers, subject, from);
  }

  /** The routes that start in `from`, the best first. */
  private *candidates(subject: Subject, guides: Guides, from: SourceFile): Generator<Route> {
    const written = [...guides.binding, ...guides.others];
    for (const route of written) yield* this.reuse(route, written, subject, from);
    for (const hop of derivedImports(this.reader, this.specifiers, subject.file, from)) {
      yield* this.routeFrom(hop, subject);
    }
  }

  /** The user's import, and then each re-export behind it, as far as `from` can repeat them. */
  private *reuse(
    route: WrittenRoute,
    all: readonly WrittenRoute[],
    subject: Subject,
    from: SourceFile,
  ): Generator<Route> {
    for (const [index, hop] of route.hops.entries()) {
      const isBarrel = index < route.hops.length - 1 && this.isPlainBarrel(hop);
      if (isBarrel && !(index === 0 && this.goesThroughBarrel(route, all, from))) continue;
      const specifier = this.specifiers.rebased(hop, from);
      if (specifier === undefined) continue;
      if (this.meaning === "value" && !this.specifiers.resolvesAtRunTime(hop)) continue;
      const moved = { ...hop, specifier, from };
      if (index === 0) yield { ...route, hops: [moved, ...route.hops.slice(1)] };
      else yield* this.routeFrom(moved, subject);
    }
  }

  private routeFrom(hop: Hop, subject: Subject): Route[] {
    const shortest = this.exports.pathsTo(hop.module, subject.top).slice(0, 1);
    return shortest.map((exported) => routeThrough(hop, exported, subject));
  }

  /** A file of the project that passes the class on, and that no package.json can replace with another. */
  private isPlainBarrel(hop: Hop): boolean {
    const { targets } = this.specifiers;
    if (!this.specifiers.isCompiledAlong(hop.module)) return false;
    const loaded = targets.of(hop, this.reader.compiler.loadMode(hop.from)) ?? [];
    return loaded.every((target) => targets.isModule(target, hop.module));
  }

  /**
   * A barrel gives the same class as the file behind it, unless a test runner or bundler replaces the barrel. But it
   * loads all else that it exports, which may be the component's own file. So the wiring goes through a barrel only if
   * that is how the program gets the class as a value, and no import cycle comes of it.
   */
  private goesThroughBarrel(
    { hops: [{ module }], written, namesSubject }: WrittenRoute,
    all: readonly WrittenRoute[],
    from: SourceFile,
  ): boolean {
    if (!namesSubject) return false;
    const isOwn = written.file === from && this.specifiers.importsFrom !== "written";
    if (isOwn && useOf(this.reader, written) === "value") return true;
    const isOnlyWay = all.every(({ hops }) => hops[0].module === module);
    const isTakenAsValue = this.meaning === "type" || all.some((one) => this.guides.isValue(one));
    return isOnlyWay && isTakenAsValue && !this.specifiers.graph.reachedFrom(module).has(from);
  }

  private checkSwitches(subject: Subject, route: Route): Inaccessible | undefined {
    if (this.meaning === "type") return undefined;
    return checkAlternatives(this.reader, this.specifiers, this.exports, subject, route);
  }

  private hasJavaScript(hop: Hop): boolean {
    if (this.meaning === "type") return true;
    if (isRelative(hop.specifier)) return this.specifiers.hasJavaScript(hop.module);
    return this.specifiers.resolvesAtRunTime(hop);
  }

  private referenceFor(route: Route, from: SourceFile): Reference {
    const { specifier } = route.hops[0];
    const isNamedType =
      this.meaning === "type" && !["default", wholeModule].includes(route.names[0]);
    return { specifier, path: isNamedType ? route.names : this.interop.pathOf(route, from) };
  }

  /** A declaration inside `declare module "name"`. */
  private inAmbientModule(
    subject: Subject,
    name: string,
    from: SourceFile,
  ): Reference | Inaccessible {
    const exported = this.exports.pathsTo(subject.container, subject.top).at(0);
    if (!exported) return explainNotExported(this.reader, this.specifiers, subject, from);
    if (name.includes("*")) {
      return {
        reason: `it is declared for every module that matches "${name}"`,
        fix: `Make ${subject.name} in a provider.`,
      };
    }
    // Some runtimes know Node's modules only with the prefix.
    const prefixed = `node:${name}`;
    const isPrefixed = this.specifiers.written().some(({ specifier }) => specifier === prefixed);
    const hop = { specifier: isPrefixed ? prefixed : name, from, module: subject.file };
    return this.referenceFor(routeThrough(hop, exported, subject), from);
  }
}
