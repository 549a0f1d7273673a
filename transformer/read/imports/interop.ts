import { parse } from "cjs-module-lexer";
import type { SourceFile } from "../../compiler/syntax.js";
import { getOrAdd } from "../../model/maps.js";
import type { Reader } from "../reader.js";
import { type Hop, wholeModule } from "./exports.js";
import { directoryOf, isRelative, joinPath } from "./paths.js";
import type { Route } from "./routes.js";
import type { Specifiers } from "./specifiers.js";
import type { Target } from "./targets.js";
import { useOf } from "./written.js";

/** What Node finds in a CommonJS file and those that it re-exports, with the lexer that Node itself uses. */
interface Detected {
  readonly names: Pick<ReadonlySet<string>, "has">;
  /** Whether all those files were read, and none is marked `__esModule`. */
  readonly isPlain: boolean;
}

/** Turns the names that a module declares into those that a namespace import of it has at run time. */
export class Interop {
  private readonly detected = new Map<string, Detected>();

  constructor(
    private readonly reader: Reader,
    private readonly specifiers: Specifiers,
  ) {}

  pathOf({ hops: [hop], names, throughDefault }: Route, from: SourceFile): readonly string[] {
    const { compiler } = this.reader;
    const { written, module } = hop;
    const isWhole = names[0] === wholeModule;
    const members = isWhole ? names.slice(1) : names;
    const isNodeModule = compiler.needsExtensions(from);

    // The user's own form is known to work, in a file of the same format.
    const isLikeFrom = written && compiler.needsExtensions(written.file) === isNodeModule;
    if (isLikeFrom && throughDefault && useOf(this.reader, written) !== "type") {
      return ["default", ...members];
    }

    // A namespace import shows `export =` as its default, and a namespace cannot be constructed.
    if (isWhole && members.length === 0) return compiler.options.interop ? ["default"] : [];
    if (!isNodeModule) return members;

    // To an ES module, Node gives all of a CommonJS module's exports as the default. A bundler reads sources as written.
    const isCompiled = module.isDeclarationFile || this.specifiers.importsFrom !== "source";
    const isCommonJs = isCompiled && this.isCommonJs(module.fileName);
    if (members[0] === "default") return isCommonJs ? ["default", ...members] : members;
    const takesByName = isLikeFrom && written.imported === members[0];
    if (takesByName && useOf(this.reader, written) === "value") return members;
    return isWhole || this.isHidden(members[0], hop) ? ["default", ...members] : members;
  }

  /** Whether Node cannot see a name among a CommonJS module's exports, as with `module.exports = new Driver()`. */
  private isHidden(name: string, hop: Hop): boolean {
    const file = this.loadedByNode(hop);
    if (file === undefined || !/\.c?js$/.test(file) || !this.isCommonJs(file)) return false;
    const { names, isPlain } = this.detectedIn(file);
    if (names.has(name)) return false;
    if (this.specifiers.importsFrom === "output") return true;
    // The importer may be a bundler, which sees every name. Its default import is the whole module only if the module
    // is not marked `__esModule`, and if the bundler does not load another file in its place.
    const hasOneFile = (this.specifiers.targets.of(hop, "import")?.length ?? 1) === 1;
    const { hasBundlerEntry } = this.reader.packages.of(file) ?? {};
    return isPlain && hasOneFile && !hasBundlerEntry;
  }

  private loadedByNode(hop: Hop): string | undefined {
    const { targets } = this.specifiers;
    const { specifier, module } = hop;
    if (!module.isDeclarationFile) return module.fileName;
    if (isRelative(specifier)) return targets.beside(module.fileName);
    const appliesToNode = ({ conditions }: Target): boolean =>
      conditions.every((condition) => condition === "node");
    return targets.of(hop, "import")?.find(appliesToNode)?.file;
  }

  private isCommonJs(fileName: string): boolean {
    if (/\.[cm][jt]s$/.test(fileName)) return /\.c[jt]s$/.test(fileName);
    return !this.reader.packages.nearestManifest(fileName)?.isModule;
  }

  private detectedIn(entry: string): Detected {
    return getOrAdd(this.detected, entry, () => {
      const names = new Set<string>();
      let isPlain = true;
      const files = new Set([entry]);
      for (const file of files) {
        const text = this.reader.compiler.disk.readFile(file);
        const lexed = lex(text);
        if (!lexed) return { names: { has: () => true }, isPlain: false };
        for (const name of lexed.exports) names.add(name);
        if (text?.includes("__esModule")) isPlain = false;
        for (const specifier of lexed.reexports) {
          const required = this.required(specifier, file);
          if (required === undefined) isPlain = false;
          else files.add(required);
        }
      }
      return { names, isPlain };
    });
  }

  /** Another package is not followed. Its names are then taken through the default, which always holds them. */
  private required(specifier: string, from: string): string | undefined {
    if (!isRelative(specifier)) return undefined;
    const base = joinPath(directoryOf(from), specifier);
    const files = [base, `${base}.js`, `${base}/index.js`];
    return files.find((file) => this.reader.compiler.disk.fileExists(file));
  }
}

/** Nothing for a file that is not built yet, or turns out to be an ES module. Every name is then taken to be visible. */
function lex(text: string | undefined): ReturnType<typeof parse> | undefined {
  try {
    return text === undefined ? undefined : parse(text);
  } catch {
    return undefined;
  }
}
