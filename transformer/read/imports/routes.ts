import type { LoadMode } from "../../compiler/modules.js";
import type { SourceFile } from "../../compiler/syntax.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { filesDefining } from "./definitions.js";
import type { ExportPath, Hop } from "./exports.js";
import { isRelative } from "./paths.js";
import type { Specifiers } from "./specifiers.js";
import type { Subject } from "./subject.js";
import type { Target } from "./targets.js";
import { useOf } from "./written.js";

/** One way to import a declaration: an import, and then the re-exports that follow it. */
export interface Route {
  /** Never empty. */
  readonly hops: readonly Hop[];
  /** The names that lead from the first hop's module to the declaration. */
  readonly names: readonly string[];
  /** Whether the user takes the module's default import for the module itself, as in `import db from "db"; db.Pool`. */
  readonly throughDefault?: boolean;
}

export function routeThrough(first: Hop, exported: ExportPath, subject: Subject): Route {
  return {
    hops: [first, ...exported.hops],
    names: [...exported.names, ...subject.path.slice(1)],
  };
}

/** What one hop loads at run time. */
interface Load {
  readonly hop: Hop;
  readonly targets: readonly Target[];
  /** Equal for two hops to one module if they load the same file under every condition. */
  readonly signature: string;
}

/** The signature of a hop that always loads the very module that gives it its types. */
const itself = "";

/**
 * Tells whether two routes to one declaration can end at two classes when the program runs. To the compiler they are
 * one, since it follows types. They are two when:
 *
 * - they pass one module, and load different JavaScript for it: `db` and `db/edge` share `index.d.ts`;
 * - only one passes a switch of the project's own: `#store` is one of two files, and `./store.dev.js` is always the same;
 * - they enter a package by two files, and each of those leads to its own definition of the class.
 */
export class RouteComparison {
  private readonly definitions = new Map<string, readonly string[]>();

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly subject: Subject,
    private readonly from: SourceFile,
  ) {}

  disagree(a: Route, b: Route): boolean {
    if (a === b) return false;
    const first = this.loadsOf(a);
    const second = this.loadsOf(b);
    return (
      splitAtOneModule(first, second) ||
      this.bypassesSwitch(first, second) ||
      this.bypassesSwitch(second, first) ||
      this.defineSeparately(first, second)
    );
  }

  /** Whether a condition in the project's own package.json decides where a route leads. */
  hasSwitch(route: Route): boolean {
    return this.loadsOf(route).some((load) => this.isSwitch(load));
  }

  private isSwitch({ hop, targets, signature }: Load): boolean {
    const isOwn = hop.specifier.startsWith("#") || this.specifiers.isCompiledAlong(hop.module);
    const isWritten = this.specifiers.isCompiledAlong(hop.from);
    return isOwn && isWritten && signature !== itself && targets.length > 1;
  }

  private bypassesSwitch(loads: readonly Load[], others: readonly Load[]): boolean {
    const switches = loads.filter((load) => this.isSwitch(load));
    return switches.some((load) => others.every((other) => other.signature !== load.signature));
  }

  private defineSeparately(first: readonly Load[], second: readonly Load[]): boolean {
    const [a, b] = [first, second].map((loads) => loads.findLast(entersPackage)?.targets ?? []);
    const sharesFile = a.some((one) => b.some((other) => other.file === one.file));
    if (sharesFile || a.length === 0 || b.length === 0) return false;
    const [ofFirst, ofSecond] = [a, b].map((targets) => this.definitionsBehind(targets));
    if (ofFirst.length === 0 || ofSecond.length === 0) return false;
    return !ofFirst.some((file) => ofSecond.includes(file));
  }

  private definitionsBehind(targets: readonly Target[]): readonly string[] {
    const entries = targets.map(({ file }) => file);
    return getOrAdd(this.definitions, entries.join("\n"), () =>
      filesDefining(this.reader.compiler.disk, this.subject.path[0], entries),
    );
  }

  /** A relative import between declaration files is left out, since the JavaScript may be laid out in another way. */
  private loadsOf({ hops }: Route): Load[] {
    const known = hops.filter((hop) => !hop.from.isDeclarationFile || !isRelative(hop.specifier));
    return known.map((hop) => this.loadOf(hop));
  }

  private loadOf(hop: Hop): Load {
    const { targets: resolver } = this.specifiers;
    const targets = resolver.of(hop, this.modeOf(hop)) ?? [];
    if (targets.every((target) => resolver.isModule(target, hop.module))) {
      return { hop, targets, signature: itself };
    }
    return { hop, targets, signature: JSON.stringify(targets) };
  }

  /** An import that never runs is read as if the wiring held it. */
  private modeOf({ written }: Hop): LoadMode {
    const runs = written !== undefined && useOf(this.reader, written) === "value";
    return runs ? this.specifiers.graph.modeOf(written) : this.reader.compiler.loadMode(this.from);
  }
}

function entersPackage({ hop, targets }: Load): boolean {
  return targets.length > 0 && hop.module.isDeclarationFile;
}

function splitAtOneModule(first: readonly Load[], second: readonly Load[]): boolean {
  return first.some((a) =>
    second.some((b) => a.hop.module === b.hop.module && a.signature !== b.signature),
  );
}
