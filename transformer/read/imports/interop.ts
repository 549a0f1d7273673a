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

/** Turns the names that a module declares into those that a namespace import of it has at run time. */
export class Interop {
  private readonly detected = new Map<string, ReadonlySet<string>>();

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
    const names = this.detectedIn(file);
    return !names.has(name) && !names.has(anyName);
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

  /** The names that Node finds in a CommonJS file, with the lexer that Node itself uses. */
  private detectedIn(entry: string): ReadonlySet<string> {
    return getOrAdd(this.detected, entry, () => {
      const names = new Set<string>();
      const files = new Set([entry]);
      for (const file of files) {
        const { exports, reexports } = lex(this.reader.compiler.disk.readFile(file));
        for (const name of exports) names.add(name);
        for (const specifier of reexports) {
          const required = this.required(specifier, file);
          if (required !== undefined) files.add(required);
        }
      }
      return names;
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

/** Stands for the exports of a file that is not built yet, or turns out to be an ES module. */
const anyName = "*";

function lex(text: string | undefined): ReturnType<typeof parse> {
  const unknown = { exports: [anyName], reexports: [] };
  if (text === undefined) return unknown;
  try {
    return parse(text);
  } catch {
    return unknown;
  }
}
