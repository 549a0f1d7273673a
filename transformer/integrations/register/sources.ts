import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { getOrAdd } from "../../model/maps.js";
import { findOption, readConfigChain } from "../../project/config-file.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { compileToRun, detectFormat, type ModuleFormat, withInlineMap } from "../shared/compile.js";
import {
  foldersUpFrom,
  isFile,
  isInstalled,
  isJavaScript,
  isTypeScript,
} from "../shared/file-kinds.js";
import { readManifest } from "../shared/source-files.js";
import { Workspace } from "../shared/workspace.js";
import { findManifest } from "./packages.js";
import { Resolver } from "./resolver.js";
import { WatchReporter } from "./watch-mode.js";

export interface Script {
  readonly format: ModuleFormat;
  readonly code: string;
}

/** The files that Node gets from Quillon instead of from the disk. */
export class Sources {
  private readonly workspace = new Workspace(process.cwd(), undefined, "all");
  readonly resolver = new Resolver(this.workspace);
  private readonly watchReporter = new WatchReporter(this.workspace);

  // These hold what was found since the last refresh.
  private readonly scripts = new Map<string, Script>();
  private readonly loaded = new Set<string>();
  private readonly packageTypes = new Map<string, unknown>();
  private readonly foldersWithAllowJs = new Map<string, boolean>();

  /** All TypeScript, the JavaScript that `tsc` would compile, and any that uses Quillon. */
  handles(file: string): boolean {
    if (isTypeScript(file)) return true;
    if (isInstalled(file)) return false;
    const { edits, errors, source } = this.workspace.wiringOf(file);
    if (edits.length > 0 || (!source && errors.length > 0)) return true;
    return isJavaScript(file) && this.allowsJs(file) && this.projectListing(file) !== undefined;
  }

  /** Node's rule for the file that `tsc` would write: its extension, its package, or its syntax. */
  formatOf(file: string): ModuleFormat {
    const declared = this.declaredFormat(file);
    if (declared) return declared;
    // A tsconfig that asks for CommonJS settles it, and then no program has to be loaded.
    const sample = this.projectListing(file)?.transpile(file, "export let sample;", "configured");
    if (sample && detectFormat(sample.code) === "commonjs") return "commonjs";
    return this.scriptOf(file).format;
  }

  /**
   * The script of a file that Node is about to run.
   *
   * Node loads a file once. So a second load means that a watcher has emptied Node's cache, as
   * `mocha --watch` does, and that any file may have changed since the program was read.
   */
  load(file: string): Script {
    if (this.loaded.has(file)) this.refresh();
    this.loaded.add(file);
    return this.scriptOf(file);
  }

  scriptOf(file: string): Script {
    return getOrAdd(this.scripts, file, () => this.compile(file));
  }

  /** All the errors of the file's project, or of the nearest one. */
  projectErrors(file: string): readonly Diagnostic[] {
    const project = this.workspace.projectFor(this.workspace.wiringOf(file));
    return project?.analyze("source").errors ?? [];
  }

  refresh(): void {
    this.workspace.refresh();
    this.scripts.clear();
    this.loaded.clear();
    this.packageTypes.clear();
    this.foldersWithAllowJs.clear();
  }

  private compile(file: string): Script {
    this.workspace.followResolverSync(file, ({ specifier, importer }) =>
      this.resolver.findRequired(specifier, importer),
    );
    const wiring = this.workspace.wiringOfLoaded(file, readText(file) ?? "");
    this.watchReporter.report(wiring);
    const declared = this.declaredFormat(file);
    const { code, map } = compileToRun(this.workspace, wiring, declared ?? "configured", "node");
    // Node takes a map's sources as URLs, relative to the script.
    const sources = [encodeURIComponent(path.basename(file))];
    return {
      format: declared ?? detectFormat(code),
      code: withInlineMap({ code, map: { ...map, sources } }),
    };
  }

  private declaredFormat(file: string): ModuleFormat | undefined {
    if (/\.m[jt]s$/.test(file)) return "module";
    if (/\.c[jt]s$/.test(file)) return "commonjs";
    const folder = path.dirname(file);
    const type = getOrAdd(this.packageTypes, folder, () => {
      const manifest = findManifest(folder);
      return manifest && readManifest(manifest).type;
    });
    return type === "module" || type === "commonjs" ? type : undefined;
  }

  /** The nearest project, if it lists the file. Finding it loads no program. */
  private projectListing(file: string): Project | undefined {
    const nearest = this.workspace.projects.nearest(file);
    return nearest?.rootFiles().includes(forwardSlashes(file)) ? nearest : undefined;
  }

  /** Reads the nearest tsconfig as text, so that plain JavaScript never starts a compiler. */
  private allowsJs(file: string): boolean {
    const folder = path.dirname(file);
    return getOrAdd(this.foldersWithAllowJs, folder, () => {
      const candidates = foldersUpFrom(folder).map((above) => path.join(above, "tsconfig.json"));
      const config = candidates.find(isFile);
      const chain = config === undefined ? [] : readConfigChain(config);
      const option = findOption(chain, "allowJs") ?? findOption(chain, "checkJs");
      return option?.value.value === true;
    });
  }
}
