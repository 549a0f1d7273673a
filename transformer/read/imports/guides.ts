import type { SourceFile } from "../../compiler/syntax.js";
import type { Reader } from "../reader.js";
import type { Importers, WrittenRoute } from "./importers.js";
import { isRelative } from "./paths.js";
import type { RouteComparison } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import type { Subject } from "./subject.js";
import { useOf } from "./written.js";

/** The written imports that say which class the wiring is to get. */
export interface Guides {
  /** The wiring must agree with each of these. The first is the one to reuse, if it can be. */
  readonly binding: readonly WrittenRoute[];
  /** Further spellings that may be reused. */
  readonly others: readonly WrittenRoute[];
}

/**
 * Picks, among all imports of a declaration, those that the wiring in one file has to follow. The first of these that
 * exists decides:
 *
 * 1. imports of it as a value, in the files that the component's file reaches;
 * 2. imports of it as a type there;
 * 3. imports of it as a value in files that are loaded with the component's, such as `main.ts` or a test;
 * 4. imports of it in the declaration files of libraries;
 * 5. imports of anything from a module that exports it. With `import { Client } from "db/edge"`, the `Pool` that
 *    `Client` asks for comes from `db/edge` too.
 *
 * A file that is never loaded with the component has no say, so two programs in one project can each have their own.
 */
export class GuideFinder {
  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
    private readonly importers: Importers,
  ) {}

  find(subject: Subject, from: SourceFile, comparison: RouteComparison): Guides {
    const naming = ownFileFirst(this.importers.naming(subject), from);
    // Paths to one file of the project cannot disagree.
    if (naming.length > 0 && naming.every((route) => this.isPlainPath(route))) {
      return { binding: naming.slice(0, 1), others: naming.slice(1) };
    }

    const relevant = naming.filter((route) => !this.isInternal(route));
    const byName = this.rank(relevant, from, comparison);
    if (byName.binding.length > 0) return byName;
    const inLibraries = this.importers.inLibraries(subject);
    if (inLibraries.length > 0) return { binding: inLibraries, others: [] };
    const ofItsModules = this.importers
      .ofItsModules(subject)
      .filter((route) => !this.isInternal(route));
    return this.rank(ownFileFirst(ofItsModules, from), from, comparison);
  }

  isValue({ written }: WrittenRoute): boolean {
    return useOf(this.reader, written) !== "type";
  }

  private rank(
    routes: readonly WrittenRoute[],
    from: SourceFile,
    comparison: RouteComparison,
  ): Guides {
    if (routes.length === 0) return { binding: [], others: [] };
    const { graph } = this.specifiers;
    const reached = graph.reachedFrom(from);
    const inside = routes.filter(({ written }) => reached.has(written.file));
    const values = inside.filter((route) => this.isValue(route));
    const types = inside.filter((route) => !this.isValue(route));
    // A type that comes through a switch is never overruled: its file expects the class that the switch picks.
    const switched = types.filter((route) => comparison.hasSwitch(route));
    if (values.length > 0) return { binding: [...values, ...switched], others: types };

    const around = routes.filter(
      (route) =>
        !reached.has(route.written.file) &&
        this.isValue(route) &&
        graph.loadedWith(from).has(route.written.file),
    );
    // A test may import one side of a switch directly.
    if (switched.length > 0) return { binding: types, others: around };
    return { binding: [...types, ...around], others: [] };
  }

  private isPlainPath({ hops }: WrittenRoute): boolean {
    const [{ specifier, module }] = hops;
    return hops.length === 1 && isRelative(specifier) && this.specifiers.isCompiledAlong(module);
  }

  /** A path between two files of another package says nothing of how to enter that package. */
  private isInternal({ hops, written }: WrittenRoute): boolean {
    const isForeign = !this.specifiers.isCompiledAlong(written.file);
    return isForeign && hops.every(({ specifier }) => isRelative(specifier));
  }
}

function ownFileFirst(routes: readonly WrittenRoute[], from: SourceFile): WrittenRoute[] {
  const own = routes.filter(({ written }) => written.file === from);
  return [...own, ...routes.filter(({ written }) => written.file !== from)];
}
