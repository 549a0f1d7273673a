import fs from "node:fs";
import path from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderMessage } from "../../diagnostics/render.js";
import { questions } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { forwardSlashes, readText } from "../../project/text-file.js";
import { withInlineMap } from "../shared/compile.js";
import { scriptFile } from "../shared/file-kinds.js";
import type { BundlerOptions } from "../shared/options.js";
import type { PackageImport } from "../shared/package-imports.js";
import { Workspace } from "../shared/workspace.js";
import { BuildLog } from "./build-log.js";
import { declarationFilesOf } from "./late-declarations.js";
import { fileOfId } from "./module-ids.js";
import type { EsbuildPlugin } from "./plugin-types.js";
import { refusal, rewrite, rewriteWhole } from "./rewrite.js";

export function esbuildPlugin({ tsconfig }: BundlerOptions): EsbuildPlugin {
  // Each build or context gets its own state, since one plugin object may serve several at once.
  return {
    name: "quillon",
    setup: (build) => new EsbuildContext(build as PluginBuild, tsconfig).setUp(),
  };
}

class EsbuildContext {
  private readonly root: string;
  private readonly workspace: Workspace;
  /** The projects whose inputs this build has already given to esbuild's watcher. */
  private readonly watchedProjects = new Set<Project | undefined>();
  private log = new BuildLog();

  constructor(
    private readonly build: PluginBuild,
    tsconfig: string | undefined,
  ) {
    const options = build.initialOptions;
    // esbuild follows links in its working directory, and gives paths relative to where they lead.
    this.root = questions.realPath(options.absWorkingDir ?? process.cwd());
    const referencedSources = options.bundle ? "imported" : "none";
    this.workspace = new Workspace(this.root, tsconfig ?? options.tsconfig, referencedSources);
  }

  setUp(): void {
    const { build, workspace } = this;
    build.initialOptions.metafile = true;
    build.onStart(() => {
      workspace.refresh();
      this.watchedProjects.clear();
      this.log = new BuildLog();
    });
    build.onLoad({ filter: scriptFile, namespace: "file" }, (module) => this.load(module));
    build.onEnd(({ metafile }) => {
      this.expectDeclarations();
      const errors = this.checkUnseen(Object.keys(metafile?.inputs ?? {}));
      return { errors: errors.map((error) => toMessage(error, this.root)) };
    });
    build.onDispose(() => workspace.close());
  }

  /** esbuild writes no declaration files, but a tool around it may, as tsup does. */
  private expectDeclarations(): void {
    const { outdir, outfile } = this.build.initialOptions;
    const folder = outdir ?? (outfile && path.dirname(outfile));
    const configFile = this.log.configFile();
    if (!folder || !configFile) return;
    declarationFilesOf(configFile).expectIn(path.resolve(this.root, folder));
  }

  /** Errors go in the result, so the build stops before it writes anything. */
  private async load(module: OnLoadArgs): Promise<OnLoadResult | undefined> {
    const file = fileOfId(module.path + module.suffix);
    if (!file || module.with?.type) return undefined;
    if (this.build.initialOptions.bundle) {
      await this.workspace.followResolver(file, (imported) => this.resolve(imported));
    }
    // Without `contents`, esbuild goes on to the next plugin.
    const loaded = this.workspace.wiringOf(file).source && this.wire(file, module.suffix);
    const wiring = this.log.add(this.workspace.wiringOf(file));
    const errors = this.log.takeErrors([wiring]).map((error) => toMessage(error, this.root));
    const project = wiring.source?.project;
    if (errors.length === 0 && this.watchedProjects.has(project)) return loaded;
    this.watchedProjects.add(project);
    const { files, folders } = this.workspace.watched([wiring]);
    return { ...loaded, errors, watchFiles: [...files], watchDirs: [...folders] };
  }

  private async resolve({ specifier, importer }: PackageImport): Promise<string | undefined> {
    const from = { importer, resolveDir: path.dirname(importer), namespace: "file" };
    const resolved = await this.build.resolve(specifier, { ...from, kind: "import-statement" });
    return resolved.external ? undefined : resolved.path;
  }

  private wire(file: string, query: string): OnLoadResult | undefined {
    const text = fs.readFileSync(file, "utf8");
    const wiring = this.workspace.wiringOfLoaded(file, text);
    const wired = this.build.initialOptions.bundle
      ? rewrite(wiring, text, file + query)
      : rewriteWhole(wiring, text);
    return wired && { contents: withInlineMap(wired), loader: this.loaderFor(file) };
  }

  private loaderFor(file: string): Loader {
    const extension = path.extname(file);
    const configured = this.build.initialOptions.loader?.[extension];
    return configured ?? (extension.replace(/^\.[cm]?/, "") as Loader);
  }

  /** A file goes to the first plugin that loads it, so only the list of inputs shows what Quillon missed. */
  private checkUnseen(inputs: readonly string[]): Diagnostic[] {
    const files = inputs.flatMap((input) => fileOfId(path.resolve(this.root, input)) ?? []);
    const unseen = files
      .filter((file) => !this.log.wirings.has(file))
      .map((file) => this.workspace.wiringOf(file));
    const taken = unseen.find((wiring) => wiring.edits.length > 0);
    if (!taken) return this.log.takeErrors(unseen);
    const problem = "was loaded by another plugin, so Quillon could not wire it";
    return [refusal(taken, problem, "Put Quillon first in `plugins`.")];
  }
}

function toMessage(error: Diagnostic, root: string): PartialMessage {
  const text = renderMessage(error, root);
  if (!error.location) return { text };
  const { file, line, column, start, end } = error.location;
  const lineText = readText(file)?.split(/\r\n|\r|\n/)[line - 1] ?? "";
  const before = lineText.slice(0, column - 1);
  const marked = lineText.slice(before.length, before.length + end - start);
  return {
    text,
    location: {
      file: forwardSlashes(path.relative(root, file)),
      line,
      lineText,
      // esbuild counts in bytes, from 0.
      column: Buffer.byteLength(before),
      length: Buffer.byteLength(marked),
    },
  };
}
