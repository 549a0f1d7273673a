// A class with no metadata is usually a plain class. This tells when it may have had decorators.
import path from "node:path";
import type { SourceFile } from "../compiler/syntax.js";
import type { Declaration } from "../model/keys/key.js";
import type { LibraryLoss } from "../model/library-loss.js";
import { getOrAdd } from "../model/maps.js";
import { targetsIn } from "../model/package-targets.js";
import { Outputs } from "../read/imports/outputs.js";
import type { Package } from "../read/imports/packages.js";
import type { Reader } from "../read/reader.js";
import { contextOf } from "./context.js";
import { metadataName } from "./format.js";

const importsQuillon = /(?:from|require\()\s*["']quillon["']/;
/** The helpers that TypeScript, esbuild, SWC and Oxc call, or a decorator that was left as it is. */
const appliesDecorators = /_(?:esD|d)ecorate(?:Class|Element)?\b|_apply_decs|^\s*@[\w$]/m;
const relativeImport = /(?<=(?:from|import\(?)\s*["'])\.\.?\/[^"']*/g;

export function howToAddMetadata(library: string): string {
  return `Build ${library} with Quillon: "quillon build", tspc or a bundler plugin, with declarations on. If another compiler builds it, as with "quillon generate", write its declaration files with "quillon build --emitDeclarationOnly".`;
}

export class LostMetadata {
  private readonly decorated = new Map<SourceFile, boolean>();
  private readonly stripped = new Map<Package, boolean>();
  private outputs: Outputs | undefined;

  constructor(private readonly reader: Reader) {}

  /** For a class in a declaration file that has no metadata. */
  of({ name }: Declaration, file: SourceFile): LibraryLoss | undefined {
    const { compiler, packages } = this.reader;
    if (compiler.isDefaultLibrary(file) || packages.isQuillon(file.fileName)) return undefined;
    const owner = packages.of(file.fileName);
    const library = owner?.name ?? "a referenced project";
    const fix = howToAddMetadata(library);
    if (getOrAdd(this.decorated, file, () => this.keepsDecorators(file))) {
      const headline = `${name} comes from a file of ${library} that uses Quillon's decorators, and its declaration file has no Quillon metadata.`;
      return { name: "invalid-library", isCertain: true, headline, fix };
    }
    // A referenced project that needs no metadata has none, and nothing bundles its declarations.
    if (!owner?.dependencies.has("quillon") || this.isReferenced(file)) return undefined;
    if (!getOrAdd(this.stripped, owner, () => this.hasNoMetadata(owner))) return undefined;
    const headline = `${name} comes from ${library}, which depends on Quillon and has no Quillon metadata, so any decorators on ${name} are lost.`;
    return { name: "invalid-library", isCertain: false, headline, fix };
  }

  /** For something that metadata mentions and the declaration files leave out. */
  ofLeftOut(declaration: Declaration): LibraryLoss | undefined {
    if (!contextOf(this.reader).origins.get(declaration)?.stored.isInjectable) return undefined;
    const { name } = declaration;
    return {
      name: "inaccessible-class",
      isCertain: true,
      headline: `${name} has @Inject, and its library does not export it.`,
      fix: `Export ${name} from the library, and build that again.`,
    };
  }

  private isReferenced(file: SourceFile): boolean {
    this.outputs ??= new Outputs(this.reader.compiler);
    return this.outputs.referenced(file.fileName) !== undefined;
  }

  /** A build with Quillon erases its decorators. Any other build leaves them in the JavaScript. */
  private keepsDecorators(file: SourceFile): boolean {
    const { compiler, packages } = this.reader;
    const referenced = this.isReferenced(file)
      ? this.outputs?.referenced(file.fileName)
      : undefined;
    if (!referenced && !packages.of(file.fileName)?.dependencies.has("quillon")) return false;
    const script = referenced?.javaScript ?? file.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
    const code = compiler.disk.readFile(script) ?? "";
    return appliesDecorators.test(code) && importsDecorator(code);
  }

  /** Looks at the package's files in the program, and at all that its entry points lead to. */
  private hasNoMetadata(owner: Package): boolean {
    const { compiler, packages } = this.reader;
    const loaded = compiler.fileNames().filter((name) => packages.of(name) === owner);
    const entries = targetsIn([owner.exports, owner.main]).flatMap((target) =>
      declarationFilesFor(owner.directory, target),
    );
    const files = new Set([...loaded, ...entries]);
    for (const fileName of files) {
      // The package's own sources are in the program, so these are its hand-written declarations.
      if (!/\.d\.[cm]?ts$/.test(fileName)) return false;
      const text = compiler.disk.readFile(fileName) ?? "";
      if (text.includes(metadataName)) return false;
      for (const [specifier] of text.matchAll(relativeImport)) {
        const folder = path.posix.dirname(fileName);
        for (const next of declarationFilesFor(folder, specifier)) files.add(next);
      }
    }
    return true;
  }
}

/** Another library's decorators may stand beside a call of `component`, which is no sign of a loss. */
function importsDecorator(code: string): boolean {
  return (
    importsQuillon.test(code) && /\b(?:Inject|Singleton|Reusable|Module|Provides)\b/.test(code)
  );
}

function declarationFilesFor(folder: string, target: string): string[] {
  const file = path.posix.join(folder, target);
  const script = /(?:\.d)?\.([cm]?)[jt]s$/;
  return script.test(file)
    ? [file.replace(script, ".d.$1ts")]
    : [`${file}.d.ts`, `${file}/index.d.ts`];
}
